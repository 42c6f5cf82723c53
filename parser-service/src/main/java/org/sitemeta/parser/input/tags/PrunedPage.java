package org.sitemeta.parser.input.tags;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A page without the content of its scripts, and of the blocks that add nothing to an item or a
 * card. Many themes make the body an item, and most of it has no property.
 */
public final class PrunedPage {

  private static final long SCRIPT = TagScanner.SCRIPT;
  private static final long STYLE = TagScanner.name("style");
  private static final long CLASS = TagScanner.name("class");
  private static final long ITEMPROP = TagScanner.name("itemprop");
  private static final long ITEMSCOPE = TagScanner.name("itemscope");

  /** Their ends are certain if all of them nest properly. */
  private static final TagSet BLOCKS =
      new TagSet(
          "article aside button div figure footer form header main nav noscript object ol script"
              + " section select style svg table template ul");

  private static final TagSet VOID = new TagSet("area embed img input link meta source track");
  private static final int MAX_DEPTH = 500;

  private static final int MIN_BYTES = 200;

  private record Block(long name, int contentStart) {}

  private record Cut(int from, int until) {}

  private final TagScanner tags;
  private final Deque<Block> open = new ArrayDeque<>();
  private final Deque<Cut> cuts = new ArrayDeque<>();

  private int lastTag;

  /** The last tag that must stay. */
  private int lastNeeded = -1;

  /** The element all of whose content must stay, and how many of that name are open. */
  private long whole;

  private int wholeDepth;

  private PrunedPage(byte[] utf8) {
    tags = new TagScanner(utf8);
  }

  public static String of(byte[] utf8) {
    return new PrunedPage(utf8).text();
  }

  private String text() {
    while (tags.next()) {
      noteNeed();
      if (BLOCKS.has(tags.name()) && open.size() < MAX_DEPTH) {
        open.push(new Block(tags.name(), tags.contentStart()));
      } else if (BLOCKS.has(Math.abs(tags.name()))) {
        close();
      }
      lastTag = tags.start();
    }
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Cut cut : cuts) {
      text.append(tags.text(from, cut.from()));
      from = cut.until();
    }
    return text.append(tags.text(from, tags.utf8().length)).toString();
  }

  private void noteNeed() {
    long name = tags.name();
    if (wholeDepth > 0) {
      wholeDepth += name == whole ? 1 : name == -whole ? -1 : 0;
      lastNeeded = tags.start();
      return;
    }
    boolean item = false;
    boolean card = false;
    String property = null;
    for (int i = 0; i < tags.attributes(); i++) {
      long key = tags.key(i);
      item |= key == ITEMSCOPE;
      card |= key == CLASS && tags.hasWordStarting(i, PageOutline.CARD_CLASSES);
      property = key == ITEMPROP && property == null ? tags.value(i) : property;
    }
    if (item || card || property != null) {
      lastNeeded = tags.start();
    }
    // An address that is an item may still be read as text.
    if (!VOID.has(name) && (card || (property != null && (!item || property.equals("address"))))) {
      // The end of an element with a long name is not recognized, so all the rest stays.
      whole = name == 0 ? Long.MAX_VALUE : name;
      wholeDepth = 1;
    }
  }

  private void close() {
    Block block = open.poll();
    if (block == null || block.name() != -tags.name()) {
      open.clear();
      return;
    }
    boolean code = block.name() == SCRIPT || block.name() == STYLE;
    // A block of text alone may be the label of the property after it.
    if ((code || (lastNeeded < block.contentStart() && lastTag > block.contentStart()))
        && tags.start() - block.contentStart() >= MIN_BYTES) {
      while (!cuts.isEmpty() && cuts.getLast().from() >= block.contentStart()) {
        cuts.removeLast();
      }
      cuts.add(new Cut(block.contentStart(), tags.start()));
    }
  }
}
