package org.sitemeta.parser.text;

import java.util.ArrayList;
import java.util.List;

/** White space in attribute values and text. */
public final class Words {
  private Words() {}

  /** The parts of the text between white space. */
  public static List<String> of(String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    List<String> words = new ArrayList<>(2);
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || isSpace(text.charAt(i))) {
        if (i > start) {
          words.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  /** The text with one space between its words and none around them. */
  public static String normalizeSpace(String text) {
    boolean afterSpace = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean space = isSpace(c);
      if (space && (afterSpace || c != ' ' || i == text.length() - 1)) {
        return String.join(" ", of(text));
      }
      afterSpace = space;
    }
    return text;
  }

  public static boolean isSpace(char c) {
    return c <= ' ' || c == '\u00a0';
  }
}
