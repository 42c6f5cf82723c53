package org.sitemeta.parser.formats.ibl;

import org.sitemeta.parser.input.xml.Names;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.Opening;
import org.sitemeta.parser.record.Reading;

/** Info Bite List 1.0 and 1.1: channels of items, with defaults that a file sets for itself. */
public final class IblFormat implements XmlFormat {
  static final String NAME = "ibl";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean recognizes(Opening opening) {
    return opening.root().equals("ibl");
  }

  @Override
  public Names names() {
    return Vocabulary.NAMES;
  }

  @Override
  public void read(XmlReader xml, Reading reading) {
    new ListReader(xml, reading).read();
  }
}
