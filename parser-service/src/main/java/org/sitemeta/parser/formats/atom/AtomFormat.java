package org.sitemeta.parser.formats.atom;

import org.sitemeta.parser.formats.feed.Extensions;
import org.sitemeta.parser.input.xml.Names;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.Opening;
import org.sitemeta.parser.record.Reading;

/** Atom 1.0 and 0.3: a feed, or a document that is one entry. */
public final class AtomFormat implements XmlFormat {
  @Override
  public String name() {
    return "atom";
  }

  @Override
  public boolean recognizes(Opening opening) {
    return opening.root().equals("feed")
        || (opening.root().equals("entry") && opening.contains(Extensions.ATOM));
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
