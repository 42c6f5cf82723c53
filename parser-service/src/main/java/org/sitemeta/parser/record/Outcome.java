package org.sitemeta.parser.record;

import java.util.Locale;

/** What came of reading a document. */
public enum Outcome {
  PARSED,
  ABSENT,
  IGNORED,
  ALIAS,
  INVALID;

  private final String text = name().toLowerCase(Locale.ROOT);

  /** Returns the name that messages and JSON carry. */
  public String text() {
    return text;
  }
}
