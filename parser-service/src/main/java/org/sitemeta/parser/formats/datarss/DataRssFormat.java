package org.sitemeta.parser.formats.datarss;

import java.util.List;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.ParseContext;

/** DataRSS: named groups of statements about pages, in an Atom feed or in a bare container. */
public final class DataRssFormat implements XmlFormat {
  static final String NAME = "datarss";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public LinkPattern links() {
    return new LinkPattern(
        List.of("application/atom+xml", "application/x-atom+xml", "application/x.atom+xml"),
        List.of(".atom"),
        List.of("datarss"));
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    return switch (documentStart.root()) {
      case "adjunctcontainer", "adjunct" -> true;
      // The namespace may be missing or wrong, and another vocabulary may have an "adjunct" too.
      case "feed", "entry" ->
          documentStart.hasElement("adjunct")
              && (documentStart.hasElement("meta", "item") || documentStart.contains("/datarss"));
      default -> false;
    };
  }

  @Override
  public KnownNames names() {
    return ElementNames.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    new DataRssReader(xml, context).read();
  }
}
