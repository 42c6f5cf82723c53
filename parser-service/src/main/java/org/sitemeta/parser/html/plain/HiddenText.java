package org.sitemeta.parser.html.plain;

import java.util.Set;
import java.util.regex.Pattern;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.text.Words;

/** Tells where a page hides its text, by attributes and usual classes. No style sheet is read. */
final class HiddenText {
  private static final long HIDDEN = TagScanner.name("hidden");
  private static final long BODY = TagScanner.name("body");
  private static final long HTML = TagScanner.name("html");

  private static final Pattern STYLE =
      Pattern.compile("display\\s*:\\s*none|visibility\\s*:\\s*hidden");

  /** Webflow shows {@code w-form-fail} only after a form has failed. */
  private static final Set<String> CLASSES =
      Set.of(
          "hidden",
          "hide",
          "d-none",
          "sr-only",
          "visually-hidden",
          "screen-reader-text",
          "w-form-fail");

  private HiddenText() {}

  /** Tells whether the text there is hidden. A body is hidden only while the page loads. */
  static boolean isAt(PageLayout layout, int offset) {
    for (PageElement each = layout.elementAt(offset);
        each != null && each.name != BODY && each.name != HTML;
        each = each.parent) {
      if (offset < each.textEnd && isHidden(each)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a hidden element holds a part of that stretch of text, and not all of it. */
  static boolean isPartOf(PageLayout layout, int start, int end) {
    for (int at = start; at < end; at++) {
      if (at > start && !layout.startsRun(at)) {
        continue;
      }
      for (PageElement each = layout.elementAt(at);
          each != null && (each.textStart > start || each.textEnd < end);
          each = each.parent) {
        if (at < each.textEnd && isHidden(each)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isHidden(PageElement element) {
    return element.hasAttribute(HIDDEN)
        || STYLE.matcher(element.lowerCase("style")).find()
        || Words.of(element.lowerCase("class")).stream().anyMatch(CLASSES::contains);
  }
}
