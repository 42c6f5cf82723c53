package org.sitemeta.parser.rss;

import org.sitemeta.parser.format.Opening;
import org.sitemeta.parser.format.Reading;
import org.sitemeta.parser.xml.Names;
import org.sitemeta.parser.xml.XmlFormat;
import org.sitemeta.parser.xml.XmlReader;

/** RSS 0.90 to 0.94, 1.0 and 2.0. */
public final class RssFormat implements XmlFormat {
  @Override
  public String name() {
    return "rss";
  }

  @Override
  public boolean recognizes(Opening opening) {
    return opening.root().equals("rss")
        || (opening.root().equals("rdf") && opening.hasElement("channel"));
  }

  @Override
  public Names names() {
    return Feed.NAMES;
  }

  @Override
  public void read(XmlReader xml, Reading reading) {
    new Feed(xml, reading).read();
  }
}
