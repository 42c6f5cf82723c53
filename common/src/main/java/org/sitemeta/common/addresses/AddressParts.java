package org.sitemeta.common.addresses;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a stretch of text where the parts of an address end: at commas, bullets and lines. */
final class AddressParts {
  /** One part, and where it starts in the whole text. */
  record Part(int start, String text) {
    Part from(int offset) {
      return new Part(start + offset, text.substring(offset));
    }
  }

  /** A word of a town's name, after the first. */
  private static final String NEXT_WORD =
      "[ -](?:(?:am|an|der|im|in|bei|ob|vor|sur|sous|en|le|la|les|lès|de|du|des|del|di|da|dei|sul|nel"
          + "|al|aan|den|op|upon|on|of|the)[ -]){0,2}(?:[dl]['’]|St\\. )?\\p{Lu}[\\p{L}'’]{0,25}+";

  static final String TOWN =
      "(?:['’]s-|(?:St|Ste|Ft|Mt)\\. ?)?\\p{Lu}[\\p{L}'’]{1,25}+(?:" + NEXT_WORD + "){0,3}";

  private static final int LOOK_BACK = 170;
  private static final String SEPARATORS = "\n|•·,;∙●▪◆♦";

  /** One or two of these separate where they stand between spaces. */
  private static final String DASHES = "–—/~*-";

  private AddressParts() {}

  /** Returns the parts of the short stretch that ends at the offset. */
  static List<Part> before(String text, int end) {
    int from = Math.max(0, end - LOOK_BACK);
    while (from > 0 && from < end && text.charAt(from - 1) > ' ') {
      from++;
    }
    List<Part> parts = new ArrayList<>();
    for (int at = from; at < end; ) {
      int after = afterSeparator(text, at, end);
      if (after > at) {
        add(parts, text, from, at);
        from = after;
      }
      at = Math.max(after, at + 1);
    }
    add(parts, text, from, end);
    return parts;
  }

  static String join(List<Part> parts) {
    return String.join(", ", parts.stream().map(Part::text).toList());
  }

  /** Returns a matcher that starts at the offset and can look behind it. */
  static Matcher at(Pattern pattern, String text, int start) {
    return pattern.matcher(text).region(start, text.length()).useTransparentBounds(true);
  }

  /** Returns where the separator at the offset ends, or the offset if there is none. */
  private static int afterSeparator(String text, int at, int end) {
    char first = text.charAt(at);
    if (first >= '0' && first <= 'z' && first != ';') {
      return at;
    }
    int after = at + 1;
    if (first == ' ') {
      while (after < end && after - at <= 2 && DASHES.indexOf(text.charAt(after)) >= 0) {
        after++;
      }
      return after > at + 1 && after < end && text.charAt(after) == ' ' ? after + 1 : at;
    }
    if (SEPARATORS.indexOf(first) < 0) {
      return at;
    }
    while (after < end
        && (text.charAt(after) == ' ' || SEPARATORS.indexOf(text.charAt(after)) >= 0)) {
      after++;
    }
    return after;
  }

  private static void add(List<Part> parts, String text, int from, int until) {
    String part = text.substring(from, until);
    if (!part.isBlank()) {
      parts.add(new Part(until - part.stripLeading().length(), part.strip()));
    }
  }
}
