package org.sitemeta.parser.html.jsonld;

import java.util.List;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.input.tags.PageOutline;

/** Reads a page's JSON-LD blocks as one graph. A block that cannot be read costs only itself. */
public final class JsonLd {
  private JsonLd() {}

  /** The objects at the top of each block and the members of each {@code @graph}. */
  public static List<Entity> read(Page page) {
    JsonLdExpander expansion = new JsonLdExpander(page);
    for (PageOutline.Script script : page.outline().scripts()) {
      BlockParser block = new BlockParser(page);
      try {
        expansion.addBlock(block.read(script.text()));
        for (Repair repair : block.repairs()) {
          page.warn(repair.code, repair.advice, page.lineOf(script));
        }
      } catch (UnreadableBlockException e) {
        page.error(e.code, String.valueOf(e.getMessage()), page.lineOf(script) + e.line);
      }
    }
    return expansion.topLevel();
  }
}
