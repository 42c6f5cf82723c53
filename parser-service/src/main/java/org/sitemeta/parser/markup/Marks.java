package org.sitemeta.parser.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jsoup.nodes.Attributes;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.select.NodeFilter;

/**
 * The elements at which some reader starts, each list in document order. One walk finds them for
 * all readers.
 *
 * @param scripts JSON-LD blocks
 * @param items elements with {@code itemscope}
 * @param rdfa elements with {@code property} or {@code typeof}
 * @param cards elements whose class may make them an h-card or hCard
 * @param metas all meta elements
 * @param links the link elements that have an {@code href}
 * @param bases the base elements that have an {@code href}
 */
public record Marks(
    List<Element> scripts,
    List<Element> items,
    List<Element> rdfa,
    List<Element> cards,
    List<Element> metas,
    List<Element> links,
    List<Element> bases) {

  static Marks of(Document document) {
    Marks marks =
        new Marks(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    document.filter((node, depth) -> marks.visit(node));
    return marks;
  }

  /** Whether the element and all in it are no part of what the page says. */
  public static boolean isForeign(Element element) {
    return element.nameIs("template") || VisibleText.isAdvertisement(element);
  }

  private NodeFilter.FilterResult visit(Node node) {
    if (node instanceof Element element) {
      if (isForeign(element)) {
        return NodeFilter.FilterResult.SKIP_ENTIRELY;
      }
      if (element.attributesSize() > 0) {
        note(element, element.attributes());
      }
    }
    return NodeFilter.FilterResult.CONTINUE;
  }

  private void note(Element element, Attributes attributes) {
    switch (element.normalName()) {
      case "script" ->
          addIf(
              attributes.get("type").toLowerCase(Locale.ROOT).contains("ld+json"),
              scripts,
              element);
      case "meta" -> metas.add(element);
      case "link" -> addIf(attributes.hasKey("href"), links, element);
      case "base" -> addIf(attributes.hasKey("href"), bases, element);
      default -> {}
    }
    addIf(attributes.hasKey("itemscope"), items, element);
    addIf(
        !attributes.get("property").isEmpty() || !attributes.get("typeof").isEmpty(),
        rdfa,
        element);
    String classes = attributes.get("class");
    addIf(classes.contains("vcard") || classes.contains("h-card"), cards, element);
  }

  private static void addIf(boolean wanted, List<Element> list, Element element) {
    if (wanted) {
      list.add(element);
    }
  }
}
