package org.sitemeta.parser.html.markup;

import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;

/** Parses a page into a tree of bounded size: one takes many times the memory of its text. */
final class DomParser {
  private static final int MAX_CHARACTERS = 16 << 20;
  private static final int MAX_ELEMENTS = 400_000;

  /** A shorter page cannot exhaust memory, and is parsed faster in one go. */
  private static final int COUNTED_FROM = 256 << 10;

  private DomParser() {}

  static Document parse(String html) {
    if (html.length() < COUNTED_FROM) {
      return Parser.htmlParser().parseInput(html, "");
    }
    if (html.length() > MAX_CHARACTERS) {
      throw Page.tooComplex("The page is longer than " + MAX_CHARACTERS + " characters.");
    }
    // Tags bound comments and texts, but broken nesting makes several elements of one tag.
    if (countTags(html) <= 2 * MAX_ELEMENTS) {
      try (StreamParser parser = new StreamParser(Parser.htmlParser()).parse(html, "")) {
        if (parser.stream().limit(MAX_ELEMENTS + 1L).count() <= MAX_ELEMENTS) {
          return parser.document();
        }
      }
    }
    throw Page.tooComplex("The page has more than " + MAX_ELEMENTS + " elements.");
  }

  private static int countTags(String html) {
    int count = 0;
    for (int at = html.indexOf('<'); at >= 0; at = html.indexOf('<', at + 1)) {
      count++;
    }
    return count;
  }
}
