package org.sitemeta.parser.html.markup;

import java.util.Iterator;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.sitemeta.parser.record.HeapGuard;

/** Parses a page into a tree of bounded size: one takes many times the memory of its text. */
final class DomParser {
  private static final int MAX_CHARACTERS = 16 << 20;
  private static final int MAX_ELEMENTS = 400_000;
  private static final int NODE_MEMORY = 150;

  /** A shorter page cannot exhaust memory, and is parsed faster in one go. */
  private static final int COUNTED_FROM = 256 << 10;

  private DomParser() {}

  static Document parse(String html, HeapGuard heap) {
    if (html.length() < COUNTED_FROM) {
      return Parser.htmlParser().parseInput(html, "");
    }
    if (html.length() > MAX_CHARACTERS) {
      throw Page.tooComplex("The page is longer than " + MAX_CHARACTERS + " characters.");
    }
    // Tags bound comments and texts, but broken nesting makes several elements of one tag.
    if (countTags(html) <= 2 * MAX_ELEMENTS) {
      try (StreamParser parser = new StreamParser(Parser.htmlParser()).parse(html, "")) {
        int elements = 0;
        for (Iterator<Element> each = parser.iterator();
            each.hasNext() && elements <= MAX_ELEMENTS;
            elements++) {
          heap.allocating(NODE_MEMORY * (1L + each.next().attributesSize()));
        }
        if (elements <= MAX_ELEMENTS) {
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
