package org.sitemeta.parser.formats.rss;

import java.util.List;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.ParseContext;

/** RSS 0.90 to 0.94, 1.0 and 2.0. */
public final class RssFormat implements XmlFormat {
  @Override
  public String name() {
    return "rss";
  }

  @Override
  public LinkPattern links() {
    return new LinkPattern(
        List.of("application/rss+xml", "application/x-rss+xml", "text/rss+xml"),
        List.of(".rss"),
        List.of());
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    return documentStart.root().equals("rss")
        || (documentStart.root().equals("rdf") && documentStart.hasElement("channel"));
  }

  @Override
  public KnownNames names() {
    return RssReader.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    new RssReader(xml, context).read();
  }
}
