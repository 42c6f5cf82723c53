package org.sitemeta.parser.html.markup;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;
import org.jsoup.parser.Parser;

/**
 * Undoes the HTML escaping that templates apply to JSON-LD, and to text that is escaped already.
 */
public final class HtmlEntities {
  /** The semicolon is required, so that {@code ?a=1&copy=2} stays a URL. */
  private static final Pattern ENTITY =
      Pattern.compile("&(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,31});");

  private static final Pattern ESCAPED_KEY =
      Pattern.compile("[{]\\s*+&(?:quot|#0*34|#x0*22);", Pattern.CASE_INSENSITIVE);

  private static final int MOST_ROUNDS = 4;

  private HtmlEntities() {}

  /** Decodes until nothing is left to decode: "&amp;#038;" was escaped twice. */
  public static String decodeFully(String text) {
    String decoded = text;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      String next = decode(decoded);
      if (next.length() == decoded.length()) {
        break;
      }
      decoded = next;
    }
    return decoded;
  }

  public static String decode(String text) {
    int ampersand = text.indexOf('&');
    if (ampersand < 0 || text.indexOf(';', ampersand) < 0) {
      return text;
    }
    return ENTITY
        .matcher(text)
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(), entity.group(1))));
  }

  /** Whether the block was escaped as a whole: its first key opens with an escaped quote. */
  public static boolean coverWhole(String block) {
    int quote = block.indexOf('"');
    return ESCAPED_KEY.matcher(block).region(0, quote < 0 ? block.length() : quote).find();
  }

  private static String character(String entity, String name) {
    if (name.charAt(0) == '#') {
      return Parser.unescapeEntities(entity, true);
    }
    return Entities.isNamedEntity(name) ? Entities.getByName(name) : entity;
  }
}
