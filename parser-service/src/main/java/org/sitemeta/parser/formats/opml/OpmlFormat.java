package org.sitemeta.parser.formats.opml;

import java.util.List;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.ParseContext;

/** OPML as a list of a site's DataRSS feeds. It gives links, and no adjuncts. */
public final class OpmlFormat implements XmlFormat {
  @Override
  public String name() {
    return "opml";
  }

  @Override
  public List<String> settingNames() {
    return List.of();
  }

  @Override
  public LinkPattern links() {
    return new LinkPattern(List.of("text/x-opml", "text/x-opml+xml"), List.of(".opml"), List.of());
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    return documentStart.root().equals("opml");
  }

  @Override
  public boolean isOn(Formats formats) {
    return formats.has("datarss");
  }

  @Override
  public KnownNames names() {
    return OutlineReader.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    new OutlineReader(xml, context).followAll();
  }
}
