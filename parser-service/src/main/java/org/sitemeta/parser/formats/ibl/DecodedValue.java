package org.sitemeta.parser.formats.ibl;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.text.PlainText;
import org.sitemeta.parser.text.Texts;

/** An element's value, with its mode undone. */
record DecodedValue(String text, Form form) {
  /** What the text is. */
  enum Form {
    TEXT(null),
    HTML("http://www.w3.org/1999/02/22-rdf-syntax-ns#HTML"),
    XML("http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral"),
    /** Bytes that are no text, still in base 64. */
    BINARY("http://www.w3.org/2001/XMLSchema#base64Binary");

    final @Nullable String datatype;

    Form(@Nullable String datatype) {
      this.datatype = datatype;
    }
  }

  static final DecodedValue NONE = new DecodedValue("", Form.TEXT);

  static boolean isEmpty(IblElement part) {
    return (part.text == null || part.text.isEmpty())
        && (part.content == null || part.content.isEmpty())
        && part.children().isEmpty();
  }

  /** Returns what a reader would see, normalized; null if that is nothing. */
  @Nullable String plain() {
    return switch (form) {
      case TEXT -> Texts.normalizeSpace(text);
      case HTML, XML -> PlainText.ofHtml(text);
      case BINARY -> null;
    };
  }
}
