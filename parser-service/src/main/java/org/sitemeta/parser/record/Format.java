package org.sitemeta.parser.record;

import org.sitemeta.common.settings.Formats;

/**
 * A kind of document. One instance serves all threads. Every run makes one of each, so making it
 * must cost nothing: tables belong in the classes that {@link #read} uses.
 */
public interface Format {
  /** Returns the name that results carry. */
  String name();

  boolean recognizes(DocumentStart documentStart);

  /** Returns how links to such documents are known, on a home page and in other documents. */
  default LinkPattern links() {
    return LinkPattern.NONE;
  }

  default boolean isOn(Formats formats) {
    return formats.has(name());
  }

  /**
   * Puts all that the document says into the context. A return means {@code parsed}.
   *
   * @throws StopParsing for any other outcome
   */
  void read(ParseContext context);
}
