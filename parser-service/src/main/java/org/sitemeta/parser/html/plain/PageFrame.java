package org.sitemeta.parser.html.plain;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.tags.TagScanner;

/** Tells a page's content from the header and footer that its site puts on every page. */
final class PageFrame {
  private static final long H1 = TagScanner.name("h1");
  private static final long MAIN = TagScanner.name("main");
  private static final long ARTICLE = TagScanner.name("article");
  private static final long FOOTER = TagScanner.name("footer");

  private static final int MAX_LINES = 2_000;

  /** A box with "footer" in its class is a card's, if more text than this follows it. */
  private static final int AFTER_FOOTER = 400;

  private final PlainPage page;
  private final @Nullable PageElement heading;

  PageFrame(PlainPage page) {
    this.page = page;
    heading = findHeading();
  }

  /** The first main heading that is not the site's logo. */
  @Nullable PageElement heading() {
    return heading;
  }

  /** Tells whether the text there is in the site's header or footer. */
  boolean contains(int offset) {
    return contains(page.layout.elementAt(offset));
  }

  boolean contains(@Nullable PageElement element) {
    if (element == null || element.closest(MAIN) != null || element.closest(ARTICLE) != null) {
      return false;
    }
    PageElement footer = outermost(element, Zone.FOOTER);
    if (footer != null) {
      return footer.name == FOOTER || page.text.length() - footer.textEnd <= AFTER_FOOTER;
    }
    PageElement header = outermost(element, Zone.HEADER);
    return header != null && (heading == null || header.textEnd <= heading.textStart);
  }

  private @Nullable PageElement outermost(PageElement inner, Zone zone) {
    PageElement found = null;
    for (PageElement each = inner; each != null && page.zones.in(each, zone); each = each.parent) {
      found = each;
    }
    return found;
  }

  private @Nullable PageElement findHeading() {
    int[] ends = page.index.lineEnds();
    for (int line = 0; line < Math.min(ends.length, MAX_LINES); line++) {
      PageElement holder = page.layout.elementAt(line == 0 ? 0 : ends[line - 1] + 1);
      PageElement found = holder == null ? null : holder.closest(H1);
      if (holder != null && found != null && !isLogo(holder, found)) {
        return found;
      }
    }
    return null;
  }

  private boolean isLogo(PageElement holder, PageElement found) {
    return page.zones.in(holder, Zone.LOGO)
        || (page.zones.in(holder, Zone.HEADER)
            && (holder.closest(PageLayout.A) != null
                || PlainPage.letters(page.layout.label(found)).equals(page.domainLabel)));
  }
}
