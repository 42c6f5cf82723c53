package org.sitemeta.parser.input.tags;

/**
 * A run of ASCII characters without which a page cannot hold some kind of data or link.
 *
 * @param text in lower case, three characters or more
 */
public record Keyword(String text, Boundary boundary) {

  /** What must surround the text. */
  public enum Boundary {
    ANYWHERE,
    /** No letter precedes. */
    WORD_START,
    /** No letter precedes or follows. */
    WORD,
    /** An equals sign follows. */
    ATTRIBUTE,
    /** It starts a numeric character reference that may stand for a part of another keyword. */
    REFERENCE
  }

  public static Keyword anywhere(String text) {
    return new Keyword(text, Boundary.ANYWHERE);
  }

  public static Keyword wordStart(String text) {
    return new Keyword(text, Boundary.WORD_START);
  }

  public static Keyword word(String text) {
    return new Keyword(text, Boundary.WORD);
  }

  public static Keyword attribute(String text) {
    return new Keyword(text, Boundary.ATTRIBUTE);
  }

  boolean standsAt(byte[] bytes, int start) {
    int end = start + text.length();
    if (start < 0 || end > bytes.length) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      int b = bytes[start + i];
      if ((isLetter(b) ? b | 0x20 : b) != text.charAt(i)) {
        return false;
      }
    }
    return switch (boundary) {
      case ANYWHERE -> true;
      case WORD_START -> !isLetter(at(bytes, start - 1));
      case WORD -> !isLetter(at(bytes, start - 1)) && !isLetter(at(bytes, end));
      case ATTRIBUTE -> equalsFollows(bytes, end);
      case REFERENCE -> hidesPartOfKeyword(bytes, start + 2);
    };
  }

  private static boolean equalsFollows(byte[] bytes, int from) {
    int i = from;
    while (i < bytes.length && bytes[i] >= 0 && bytes[i] <= ' ') {
      i++;
    }
    return at(bytes, i) == '=';
  }

  private static boolean hidesPartOfKeyword(byte[] bytes, int from) {
    int radix = (bytes[from] | 0x20) == 'x' ? 16 : 10;
    int code = 0;
    for (int i = radix == 16 ? from + 1 : from; code < 128; i++) {
      int digit = Character.digit(at(bytes, i), radix);
      if (digit < 0) {
        return isLetter(code) || "+-./:_=".indexOf(code) >= 0;
      }
      code = code * radix + digit;
    }
    return false;
  }

  private static int at(byte[] bytes, int index) {
    return index >= 0 && index < bytes.length ? bytes[index] & 0xff : ' ';
  }

  static boolean isLetter(int b) {
    return (b | 0x20) >= 'a' && (b | 0x20) <= 'z';
  }
}
