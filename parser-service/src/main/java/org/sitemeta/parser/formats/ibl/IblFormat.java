package org.sitemeta.parser.formats.ibl;

import java.util.List;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.ParseContext;

/** Info Bite List 1.0 and 1.1: channels of items, with defaults that a file sets for itself. */
public final class IblFormat implements XmlFormat {
  static final String NAME = "ibl";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public LinkPattern links() {
    return new LinkPattern(List.of("application/xml+ibl"), List.of(".ibl"), List.of());
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    return documentStart.root().equals("ibl");
  }

  @Override
  public KnownNames names() {
    return Vocabulary.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    new ListReader(xml, context).read();
  }
}
