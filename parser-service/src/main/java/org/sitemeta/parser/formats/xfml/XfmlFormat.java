package org.sitemeta.parser.formats.xfml;

import java.util.List;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.ParseContext;

/** XFML 0.1 and XFML Core 1.0: a map of topics, and of the pages that are filed under them. */
public final class XfmlFormat implements XmlFormat {
  static final String NAME = "xfml";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public LinkPattern links() {
    return new LinkPattern(List.of(), List.of(), List.of("xfml"));
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    // The example of the 0.1 specification misspells its root, and maps were copied from it.
    return documentStart.root().equals("xfml") || documentStart.root().equals("xmfl");
  }

  @Override
  public KnownNames names() {
    return TopicMapReader.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    new TopicMapMapping(new TopicMapReader(context).read(xml), context).addAll();
  }
}
