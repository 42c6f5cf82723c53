package org.sitemeta.parser.html.hcard;

import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.text.Words;

/** Finds a property's value in its element, by the microformats2 parsing rules. */
final class PropertyValue {
  private PropertyValue() {}

  static Value of(Element element, ClassNames.Property property, Page page) {
    String link = property.kind() == ClassNames.Kind.LINK ? link(element, page) : null;
    if (link != null) {
      return new Value.Iri(link);
    }
    String parts = valueParts(element, page);
    if (parts != null) {
      return new Value.Literal(parts);
    }
    if (property.kind() == ClassNames.Kind.DATE && element.hasAttr("datetime")) {
      return new Value.Literal(Words.normalizeSpace(element.attr("datetime")));
    }
    return new Value.Literal(text(element, page));
  }

  static @Nullable String link(Element element, Page page) {
    String attribute =
        switch (element.normalName()) {
          case "img", "audio", "video", "source" -> "src";
          case "object" -> "data";
          default -> "href";
        };
    return element.hasAttr(attribute) ? page.resolve(element.attr(attribute)) : null;
  }

  static String text(Element element, Page page) {
    String attribute =
        switch (element.normalName()) {
          case "abbr", "link" -> "title";
          case "data", "input" -> "value";
          case "img", "area" -> "alt";
          default -> "content";
        };
    if (element.hasAttr(attribute)) {
      return Words.normalizeSpace(element.attr(attribute));
    }
    String text = page.text(element);
    Element child = element.firstElementChild();
    return text.isEmpty() && child != null ? Words.normalizeSpace(child.attr("alt")) : text;
  }

  /**
   * The value-class pattern: children marked {@code value} hold the value, and the rest is prose.
   */
  private static @Nullable String valueParts(Element element, Page page) {
    StringBuilder parts = new StringBuilder();
    for (Element child : element.children()) {
      if (child.hasClass("value-title")) {
        parts.append(Words.normalizeSpace(child.attr("title")));
      } else if (child.hasClass("value")) {
        parts.append(text(child, page));
      }
    }
    return parts.isEmpty() ? null : parts.toString();
  }
}
