package org.sitemeta.parser.formats.atom;

import java.util.List;
import org.sitemeta.parser.formats.feed.ExtensionElements;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.ParseContext;

/** Atom 1.0 and 0.3: a feed, or a document that is one entry. */
public final class AtomFormat implements XmlFormat {
  @Override
  public String name() {
    return "atom";
  }

  @Override
  public LinkPattern links() {
    return new LinkPattern(
        List.of("application/atom+xml", "application/x-atom+xml", "application/x.atom+xml"),
        List.of(".atom"),
        List.of());
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    return documentStart.root().equals("feed")
        || (documentStart.root().equals("entry") && documentStart.contains(ExtensionElements.ATOM));
  }

  @Override
  public KnownNames names() {
    return AtomReader.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    new AtomReader(xml, context).read();
  }
}
