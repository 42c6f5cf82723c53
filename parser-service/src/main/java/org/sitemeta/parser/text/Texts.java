package org.sitemeta.parser.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Small changes to harvested text. */
public final class Texts {
  private Texts() {}

  /** Makes each run of white space and control characters one space. Blank text gives null. */
  public static @Nullable String fold(@Nullable String text) {
    if (text == null || isFolded(text)) {
      return text;
    }
    char[] chars = text.toCharArray();
    int length = 0;
    boolean gap = false;
    for (char c : chars) {
      if (isSpace(c)) {
        gap |= c != 0 && length > 0;
      } else {
        if (gap) {
          chars[length++] = ' ';
        }
        chars[length++] = c;
        gap = false;
      }
    }
    return length == 0 ? null : new String(chars, 0, length);
  }

  /** Returns the first text that is not blank, folded. */
  public static @Nullable String first(@Nullable String... texts) {
    for (String text : texts) {
      String folded = fold(text);
      if (folded != null) {
        return folded;
      }
    }
    return null;
  }

  /** Removes NUL and halves of surrogate pairs, which PostgreSQL refuses. */
  public static String storable(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == 0 || Character.isSurrogate(c)) {
        StringBuilder kept = new StringBuilder(text.length());
        text.codePoints()
            .filter(point -> point != 0 && Character.getType(point) != Character.SURROGATE)
            .forEach(kept::appendCodePoint);
        return kept.toString();
      }
    }
    return text;
  }

  /** Returns at most this many characters, the last an ellipsis where some are left out. */
  public static String cut(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(length - 2)) ? length - 2 : length - 1;
    return text.substring(0, end) + "…";
  }

  /** Returns the start of a value in quotes, for a message. */
  public static String quote(String text) {
    return '"' + cut(text.strip(), 60) + '"';
  }

  /** Returns a country in upper case where it is a code, else as it is written. */
  public static @Nullable String country(@Nullable String text) {
    String country = fold(text);
    boolean code =
        country != null
            && country.length() <= 3
            && country.chars().allMatch(c -> c < 128 && Character.isLetter(c));
    return country != null && code ? country.toUpperCase(Locale.ROOT) : country;
  }

  /** Returns an address without {@code mailto:} and what follows it in such a URL. */
  public static @Nullable String email(@Nullable String text) {
    String email = fold(text);
    return email != null && email.regionMatches(true, 0, "mailto:", 0, 7)
        ? fold(email.substring(7).split("\\?", 2)[0])
        : email;
  }

  /** Reads one to nine ASCII digits, with white space around them. Anything else gives null. */
  public static @Nullable Integer number(@Nullable String text) {
    String digits = text == null ? "" : text.strip();
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) < '0' || digits.charAt(i) > '9') {
        return null;
      }
    }
    return digits.isEmpty() || digits.length() > 9 ? null : Integer.valueOf(digits);
  }

  /** Spaces come at no regular pace, so the loop does not branch on them. */
  private static boolean isFolded(String text) {
    int length = text.length();
    if (length == 0 || text.charAt(0) == ' ' || text.charAt(length - 1) == ' ') {
      return false;
    }
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if ((char) (c - ' ') >= 0x7f - ' ' && isSpace(c)) {
        return false;
      }
    }
    return !text.contains("  ");
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x7f && (c <= 0xa0 || (c >= 0x1680 && Character.isSpaceChar(c))));
  }
}
