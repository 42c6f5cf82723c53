package org.sitemeta.parser.formats.opml;

import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.input.xml.Names;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.Lead;
import org.sitemeta.parser.record.Opening;
import org.sitemeta.parser.record.Reading;

/** OPML as a list of a site's DataRSS feeds. It gives links, and no adjuncts. */
public final class OpmlFormat implements XmlFormat {
  @Override
  public String name() {
    return "opml";
  }

  @Override
  public boolean recognizes(Opening opening) {
    return opening.root().equals("opml");
  }

  @Override
  public boolean isOn(Formats formats) {
    return Lead.OPML.isOn(formats);
  }

  @Override
  public Names names() {
    return Outlines.NAMES;
  }

  @Override
  public void read(XmlReader xml, Reading reading) {
    new Outlines(xml, reading).followAll();
  }
}
