package org.sitemeta.parser.html.markup;

import java.util.ArrayList;
import java.util.List;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.select.NodeFilter;

/**
 * The elements at which a reader of the tree starts, in document order.
 *
 * @param items elements with {@code itemscope}
 * @param cards elements whose class may make them an h-card or hCard
 */
public record RootElements(List<Element> items, List<Element> cards) {

  static RootElements of(List<Document> trees) {
    RootElements marks = new RootElements(new ArrayList<>(), new ArrayList<>());
    trees.forEach(tree -> tree.filter((node, depth) -> marks.visit(node)));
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
      if (element.attributesSize() > 0 && element.attributes().hasKey("itemscope")) {
        items.add(element);
      }
      if (element.attributesSize() > 0 && element.attributes().get("class").contains("card")) {
        cards.add(element);
      }
    }
    return NodeFilter.FilterResult.CONTINUE;
  }
}
