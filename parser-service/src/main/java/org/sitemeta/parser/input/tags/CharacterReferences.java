package org.sitemeta.parser.input.tags;

import org.jsoup.nodes.Entities;
import org.jsoup.parser.Parser;

/**
 * Replaces character references. jsoup sets up a whole parser for each text, so it is left only
 * those that are unusual or malformed.
 */
public final class CharacterReferences {

  private static final int MAX_LENGTH = 10;

  private CharacterReferences() {}

  public static String decode(String text, boolean inAttribute) {
    int at = text.indexOf('&');
    if (at < 0) {
      return text;
    }
    StringBuilder decoded = new StringBuilder(text.length());
    int done = 0;
    for (; at >= 0; at = text.indexOf('&', at + 1)) {
      int end = at + 1;
      while (end < text.length() && end - at < MAX_LENGTH && isNameCharacter(text.charAt(end))) {
        end++;
      }
      boolean key = inAttribute && text.startsWith("=", end) && !text.startsWith("#", at + 1);
      if (end == at + 1 || key) {
        continue;
      }
      String value = text.startsWith(";", end) ? valueOf(text.substring(at + 1, end)) : "";
      if (value.isEmpty()) {
        return Parser.unescapeEntities(text, inAttribute);
      }
      decoded.append(text, done, at).append(value);
      done = end + 1;
    }
    return decoded.append(text, done, text.length()).toString();
  }

  /** Returns the empty string for a reference that needs the standard's further rules. */
  private static String valueOf(String name) {
    if (name.charAt(0) != '#') {
      return Entities.getByName(name);
    }
    int radix = name.startsWith("#x") ? 16 : 10;
    long code = 0;
    for (int i = radix == 16 ? 2 : 1; i < name.length(); i++) {
      int digit = Character.digit(name.charAt(i), radix);
      if (digit < 0) {
        return "";
      }
      code = code * radix + digit;
    }
    boolean usual = (code >= ' ' && code < 0x7f) || (code >= 0xa0 && code < 0xd800);
    return usual ? String.valueOf((char) code) : "";
  }

  private static boolean isNameCharacter(char c) {
    return c == '#' || (c <= 'z' && Character.isLetterOrDigit(c));
  }
}
