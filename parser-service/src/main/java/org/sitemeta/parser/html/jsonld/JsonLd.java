package org.sitemeta.parser.html.jsonld;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.input.tags.PageOutline;

/** Reads a page's JSON-LD blocks as one graph. A fault costs no more than the rest of its block. */
public final class JsonLd {
  private JsonLd() {}

  /** The objects at the top of each block and the members of each {@code @graph}. */
  public static List<Entity> read(Page page) {
    JsonLdExpander expander = new JsonLdExpander(page);
    for (PageOutline.Script script : page.outline().scripts()) {
      add(script.text(), script, expander, page);
    }
    if (!page.outline().nextJsScripts().isEmpty()) {
      addFromNextJs(expander, page);
    }
    return expander.topLevel();
  }

  private static void addFromNextJs(JsonLdExpander expander, Page page) {
    // It also hands over the blocks that the server has put in the page already.
    Set<String> known = new HashSet<>();
    page.outline().scripts().forEach(script -> known.add(script.text().strip()));
    for (PageOutline.Script script : page.outline().nextJsScripts()) {
      for (String block : NextJsScripts.blocks(script.text())) {
        if (known.add(block.strip())) {
          add(block, script, expander, page);
        }
      }
    }
  }

  private static void add(
      String block, PageOutline.Script script, JsonLdExpander expander, Page page) {
    BlockParser parser = new BlockParser(page);
    try {
      expander.addBlock(parser.read(block));
      for (Repair repair : parser.repairs()) {
        page.warn(repair.code, repair.advice, page.lineOf(script));
      }
    } catch (UnreadableBlockException e) {
      expander.addBlock(parser.completeBeforeFault());
      page.error(e.code, String.valueOf(e.getMessage()), page.lineOf(script) + e.line);
    }
  }
}
