package org.sitemeta.parser.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.countries.Countries;
import org.sitemeta.common.text.Truncation;

/** Small changes to harvested text. */
public final class Texts {
  /** From this length on, it pays to copy a text and look at words of it. */
  private static final int LONG = 16;

  private Texts() {}

  /** Makes each run of white space and control characters one space. Blank text gives null. */
  public static @Nullable String normalizeSpace(@Nullable String text) {
    if (text == null || isNormalized(text)) {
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

  /** Returns the first text that is not blank, normalized. */
  public static @Nullable String first(@Nullable String... texts) {
    for (String text : texts) {
      String normalized = normalizeSpace(text);
      if (normalized != null) {
        return normalized;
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

  /** Returns the start of a value in quotes, for a message. */
  public static String quote(String text) {
    return '"' + Truncation.abbreviate(text.strip(), 60) + '"';
  }

  /** Returns a country's alpha-2 code. Other text stays, in upper case if it looks like a code. */
  public static @Nullable String country(@Nullable String text) {
    String country = normalizeSpace(text);
    String code = Countries.code(country);
    if (code != null) {
      return code;
    }
    if (country == null || country.length() > 3) {
      return country;
    }
    for (int i = 0; i < country.length(); i++) {
      if (country.charAt(i) >= 128 || !Character.isLetter(country.charAt(i))) {
        return country;
      }
    }
    return country.toUpperCase(Locale.ROOT);
  }

  /** Returns an address without {@code mailto:} and what follows it in such a URL. */
  public static @Nullable String email(@Nullable String text) {
    String email = normalizeSpace(text);
    if (email == null || !email.regionMatches(true, 0, "mailto:", 0, 7)) {
      return email;
    }
    return normalizeSpace(before('?', email.substring(7)));
  }

  /** Returns the text up to the first such mark, or all of it. */
  public static String before(char mark, String text) {
    int index = text.indexOf(mark);
    return index < 0 ? text : text.substring(0, index);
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

  /** Spaces come at no regular pace, so the loops do not branch on them. */
  static boolean isNormalized(String text) {
    int length = text.length();
    if (length == 0 || text.charAt(0) == ' ' || text.charAt(length - 1) == ' ') {
      return false;
    }

    if (length >= LONG && Utf8.seemsLatin1(text) && isPlainLatin1(text)) {
      return true;
    }
    int before = 0;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (((char) (c - ' ') >= 0x7f - ' ' && isSpace(c)) || (c | before) == ' ') {
        return false;
      }
      before = c;
    }
    return true;
  }

  /**
   * Tells, eight characters at a time, that a text has no white space but single spaces, and no
   * control character. It says no to any question mark, which is what characters beyond Latin-1
   * become.
   */
  private static boolean isPlainLatin1(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    int last = bytes.length - Long.BYTES;

    long found = faults(Utf8.word(bytes, last));
    // The words overlap, so that each pair of neighbours is in one.
    for (int i = 0; i < last; i += Long.BYTES - 1) {
      found |= faults(Utf8.word(bytes, i));
    }
    return found == 0;
  }

  private static long faults(long word) {
    long controls = Utf8.find(word & 0x6060606060606060L, 0);
    long notSpaces = word ^ 0x2020202020202020L;
    long twoSpaces = Utf8.find(notSpaces | (notSpaces >>> Byte.SIZE) | (0xffL << 56), 0);
    return controls
        | twoSpaces
        | Utf8.find(word, 0x7f)
        | Utf8.find(word, 0xa0)
        | Utf8.find(word, '?');
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x7f && (c <= 0xa0 || (c >= 0x1680 && Character.isSpaceChar(c))));
  }
}
