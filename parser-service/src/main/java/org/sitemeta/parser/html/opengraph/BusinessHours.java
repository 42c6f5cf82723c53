package org.sitemeta.parser.html.opengraph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.text.Words;

/** Reads {@code business:hours}, where only the order of the elements ties a day to its times. */
final class BusinessHours {
  private static final Map<String, String> PROPERTIES =
      Map.of(
          "business:hours:day", Vocabulary.SCHEMA + "dayOfWeek",
          "business:hours:start", Vocabulary.SCHEMA + "opens",
          "business:hours:end", Vocabulary.SCHEMA + "closes");

  private BusinessHours() {}

  /** One opening-hours specification for each day. */
  static List<Entity> read(Page page) {
    List<Entity> specifications = new ArrayList<>();
    String first = null;
    for (PageOutline.Meta meta : page.outline().metas()) {
      String property =
          Words.of(meta.names()).stream()
              .filter(PROPERTIES::containsKey)
              .map(PROPERTIES::get)
              .findFirst()
              .orElse(null);
      if (property != null) {
        // Whichever of the three the page starts with, starts each group.
        first = first == null ? property : first;
        if (property.equals(first)) {
          specifications.add(new Entity(page, null));
        }
        specifications
            .get(specifications.size() - 1)
            .add(property, new Value.Literal(meta.content()));
      }
    }
    return specifications;
  }
}
