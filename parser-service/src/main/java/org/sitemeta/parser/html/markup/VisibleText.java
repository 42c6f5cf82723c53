package org.sitemeta.parser.html.markup;

import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;
import org.sitemeta.parser.input.tags.Advertisements;
import org.sitemeta.parser.text.Words;

/**
 * An element's text as a reader sees it: without scripts, styles and advertisements, with a space
 * between blocks and with white space normalized.
 */
final class VisibleText implements NodeFilter {
  private static final Set<String> UNSEEN =
      Set.of("script", "style", "template", "noscript", "iframe", "amp-ad");

  private final Page page;
  private final StringBuilder text = new StringBuilder();
  private boolean gap;

  private VisibleText(Page page) {
    this.page = page;
  }

  static String of(Element element, Page page) {
    VisibleText visible = new VisibleText(page);
    element.filter(visible);
    return visible.text.toString();
  }

  /** Whether the page marks the element as an advertisement. */
  static boolean isAdvertisement(Element element) {
    // On the outermost elements such a class only says that the page carries advertisements.
    if (element.attributesSize() == 0 || element.nameIs("body") || element.nameIs("html")) {
      return false;
    }
    return Advertisements.isMarked(
        element.attributes().get("class"), element.attributes().get("itemtype"));
  }

  @Override
  public FilterResult head(Node node, int depth) {
    page.spend(1);
    if (node instanceof TextNode words) {
      append(words.getWholeText());
    } else if (node instanceof Element element && depth > 0) {
      gap |= parts(element);
      if (UNSEEN.contains(element.normalName()) || isAdvertisement(element)) {
        return FilterResult.SKIP_ENTIRELY;
      }
    }
    return FilterResult.CONTINUE;
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    gap |= node instanceof Element element && parts(element);
    return FilterResult.CONTINUE;
  }

  /** jsoup counts some elements as blocks for its printer's sake, which a browser does not. */
  private static boolean parts(Element element) {
    return switch (element.normalName()) {
      case "br" -> true;
      case "script", "style", "meta", "link", "template", "noscript", "ins", "del" -> false;
      default -> element.isBlock();
    };
  }

  private void append(String words) {
    page.spend(words.length());
    for (int i = 0; i < words.length(); i++) {
      char c = words.charAt(i);
      if (Words.isSpace(c)) {
        gap = true;
      } else {
        if (gap && !text.isEmpty()) {
          text.append(' ');
        }
        gap = false;
        text.append(c);
      }
    }
  }
}
