package org.sitemeta.parser.input.tags;

import java.util.ArrayList;
import java.util.List;

/**
 * The outermost elements that need a tree. An address or a breadcrumb is a small part of its page,
 * and parsing only that part saves most of the time.
 */
final class TreeRegions {
  private static final int MAX_REGIONS = 100;
  private static final int MAX_BYTES = 200_000;

  private static final long LI = TagScanner.name("li");
  private static final long UL = TagScanner.name("ul");
  private static final long OL = TagScanner.name("ol");

  /** Elements that must have an end tag, and are parsed alike wherever they stand. */
  private static final TagSet CONTAINERS =
      new TagSet(
          "a address article aside div figure footer header ins main nav ol section span ul");

  private final TagScanner tags;
  private final List<String> texts = new ArrayList<>();
  private boolean wholePage;
  private long element;
  private int depth;
  private int start;
  private int bytes;

  TreeRegions(TagScanner tags) {
    this.tags = tags;
  }

  /** Whether the extent of an element of this name is known without a tree. */
  static boolean isContainer(long name) {
    return CONTAINERS.has(name);
  }

  /** Takes each tag in turn. */
  void step(boolean needsTree) {
    if (depth > 0) {
      // A list item's end tag is optional, so it is certain only if no other list tag comes first.
      wholePage |= element == LI && (tags.name() == LI || tags.name() == -UL || tags.name() == -OL);
      depth += tags.name() == element ? 1 : tags.name() == -element ? -1 : 0;
      if (depth == 0) {
        close();
      }
    } else if (needsTree && !wholePage) {
      wholePage = !isContainer(tags.name()) && tags.name() != LI;
      element = tags.name();
      start = tags.start();
      depth = 1;
    }
  }

  void needWholePage() {
    wholePage = true;
  }

  /** The text of each region; none where only the whole page will do. */
  List<String> texts() {
    return wholePage || depth > 0 ? List.of() : texts;
  }

  private void close() {
    bytes += tags.contentStart() - start;
    wholePage |= bytes > MAX_BYTES || texts.size() == MAX_REGIONS;
    if (!wholePage) {
      texts.add(tags.text(start, tags.contentStart()));
    }
  }
}
