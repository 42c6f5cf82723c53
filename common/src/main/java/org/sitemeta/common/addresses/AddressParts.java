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
          + "|al|aan|den|op|upon|on|of|the)[ -]){0,2}(?:[dl]['’])?\\p{Lu}[\\p{L}'’]{0,25}+";

  static final String TOWN =
      "(?:['’]s-|(?:St|Ste|Ft|Mt)\\. ?)?\\p{Lu}[\\p{L}'’]{1,25}+(?:" + NEXT_WORD + "){0,3}";

  private static final int LOOK_BACK = 170;
  private static final Pattern SEPARATOR =
      Pattern.compile("[\n|•·,;∙●▪◆♦][\n|•·,;∙●▪◆♦ ]*+| [–—/~*-]{1,2} ");

  private AddressParts() {}

  /** Returns the parts of the short stretch that ends at the offset. */
  static List<Part> before(String text, int end) {
    int from = Math.max(0, end - LOOK_BACK);
    while (from > 0 && from < end && text.charAt(from - 1) > ' ') {
      from++;
    }
    List<Part> parts = new ArrayList<>();
    Matcher separator = SEPARATOR.matcher(text).region(from, end);
    while (separator.find()) {
      add(parts, text, from, separator.start());
      from = separator.end();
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

  private static void add(List<Part> parts, String text, int from, int until) {
    String part = text.substring(from, until);
    if (!part.isBlank()) {
      parts.add(new Part(until - part.stripLeading().length(), part.strip()));
    }
  }
}
