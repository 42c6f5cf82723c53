package org.sitemeta.parser.formats.xfml;

import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.ParseContext;

/** XFML 0.1 and XFML Core 1.0: a map of topics, and of the pages that are filed under them. */
public final class XfmlFormat implements XmlFormat {
  static final String NAME = "xfml";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean recognizes(DocumentStart opening) {
    // The example of the 0.1 specification misspells its root, and maps were copied from it.
    return opening.root().equals("xfml") || opening.root().equals("xmfl");
  }

  @Override
  public KnownNames names() {
    return MapReader.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext reading) {
    new MapMapping(new MapReader(reading).read(xml), reading).addAll();
  }
}
