package org.sitemeta.parser.text;

/** Checks language tags. */
public final class LanguageTags {
  private LanguageTags() {}

  /** Tells whether a tag has the form of RFC 3066, section 2.1. */
  public static boolean isWellFormed(String tag) {
    int length = 0;
    boolean primary = true;
    for (int i = 0; i < tag.length(); i++) {
      char c = tag.charAt(i);
      if (c == '-' && length > 0) {
        length = 0;
        primary = false;
      } else if (c >= 128 || !(primary ? Character.isLetter(c) : Character.isLetterOrDigit(c))) {
        return false;
      } else if (++length > 8) {
        return false;
      }
    }
    return length > 0;
  }
}
