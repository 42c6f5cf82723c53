package org.sitemeta.parser.html.opengraph;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.text.Words;

/** Reads a page's Open Graph properties, with its title and description, as one entity. */
public final class OpenGraph {
  static final String OG = "http://ogp.me/ns#";

  private static final Set<String> OBJECT_PREFIXES =
      Set.of(
          "article",
          "book",
          "books",
          "business",
          "fb",
          "music",
          "place",
          "product",
          "profile",
          "restaurant",
          "video");

  private static final Set<String> LINKS =
      Set.of("og:url", "og:image", "og:audio", "og:video", "og:see_also");

  private OpenGraph() {}

  /** The page as an entity, or nothing if it has no {@code og:} property. */
  public static List<Entity> read(Page page) {
    Entity entity = new Entity(page, null);
    boolean hasOpenGraph = false;
    String description = "";
    for (PageOutline.Meta meta : page.outline().metas()) {
      // The protocol says "property"; many sites write "name".
      for (String written : Words.of(meta.names())) {
        String name = written.startsWith(OG) ? "og:" + written.substring(OG.length()) : written;
        String predicate = predicate(name);
        boolean wanted = predicate != null || (name.equals("description") && description.isEmpty());
        String content = wanted ? Words.normalizeSpace(meta.content()) : "";
        if (predicate != null && !content.isEmpty()) {
          page.spend(content.length());
          entity.add(predicate, value(name, content, page));
          hasOpenGraph |= name.startsWith("og:");
        } else if (!content.isEmpty()) {
          description = content;
        }
      }
    }
    if (!hasOpenGraph) {
      return List.of();
    }
    addText(entity, "title", page.outline().title());
    addText(entity, "description", description);
    return List.of(entity);
  }

  /** The IRI of a name such as {@code og:title}, or null if it is not Open Graph's. */
  static @Nullable String predicate(String name) {
    int colon = name.indexOf(':');
    if (colon < 0 || colon == name.length() - 1) {
      return null;
    }
    String prefix = name.substring(0, colon);
    String local = name.substring(colon + 1);
    if (prefix.equals("og")) {
      return OG + local;
    }
    return OBJECT_PREFIXES.contains(prefix) ? "http://ogp.me/ns/" + prefix + "#" + local : null;
  }

  private static Value value(String name, String content, Page page) {
    boolean link = LINKS.contains(name) || name.endsWith(":url") || name.endsWith(":secure_url");
    return link
        ? new Value.Iri(page.resolve(content.startsWith("www.") ? "//" + content : content))
        : new Value.Literal(content);
  }

  private static void addText(Entity entity, String name, String text) {
    if (!text.isEmpty()) {
      entity.add(Vocabulary.DC + name, new Value.Literal(text));
    }
  }
}
