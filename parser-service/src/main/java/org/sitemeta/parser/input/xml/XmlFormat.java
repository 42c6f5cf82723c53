package org.sitemeta.parser.input.xml;

import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.ParseContext;

/**
 * A format that is written in XML. The document is first read as it is. If it proves not to be
 * well-formed, all that was found is forgotten, and it is repaired and read again.
 */
public interface XmlFormat extends Format {
  /** Returns the format's own namespaces and names. */
  KnownNames names();

  /** Reads the document. It may be called twice, so it keeps nothing outside the context. */
  void read(XmlReader xml, ParseContext context);

  @Override
  default void read(ParseContext context) {
    XmlReader.read(this, context);
  }
}
