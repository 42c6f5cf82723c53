package org.sitemeta.parser.jsonld;

import java.util.List;
import org.jsoup.nodes.Element;
import org.sitemeta.parser.markup.Entity;
import org.sitemeta.parser.markup.Page;

/** Reads a page's JSON-LD blocks as one graph. A block that cannot be read costs only itself. */
public final class JsonLd {
  private JsonLd() {}

  /** The objects at the top of each block and the members of each {@code @graph}. */
  public static List<Entity> read(Page page) {
    Expansion expansion = new Expansion(page);
    for (Element script : page.marks().scripts()) {
      String text = script.data();
      Block block = new Block(page);
      try {
        expansion.addBlock(block.read(text));
        for (Repair repair : block.repairs()) {
          page.warn(repair.code, repair.advice, page.lineOf(text));
        }
      } catch (UnreadableBlock e) {
        int start = page.lineOf(text);
        page.error(e.code, String.valueOf(e.getMessage()), start == 0 ? 0 : start + e.line);
      }
    }
    return expansion.topLevel();
  }
}
