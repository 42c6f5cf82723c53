package org.sitemeta.parser.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.input.tags.Words;

/**
 * Names the entities of one syntax in a page, so that an edit is an update and not a new key.
 * Adjunct IDs are derived from these names: they must never change.
 */
final class EntityIdentities {
  private EntityIdentities() {}

  /**
   * For each entity, the shortest of these that no other has: its IRI, or its types if it has none;
   * that with the types; with its URL or name; with both. Where even the last is shared, the core
   * tells the entities apart by content.
   */
  static List<String> of(List<Entity> entities) {
    List<List<String>> choices = new ArrayList<>(entities.size());
    Map<String, Integer> uses = new HashMap<>();
    for (Entity entity : entities) {
      List<String> names = choices(entity);
      choices.add(names);
      for (String name : names) {
        uses.merge(name, 1, Integer::sum);
      }
    }
    List<String> identities = new ArrayList<>(entities.size());
    for (List<String> names : choices) {
      int i = 0;
      while (i < names.size() - 1 && uses.getOrDefault(names.get(i), 0) > 1) {
        i++;
      }
      identities.add(names.get(i));
    }
    return identities;
  }

  private static List<String> choices(Entity entity) {
    String id = entity.id() != null ? entity.id() : first(entity, Vocabulary.VCARD + "uid");
    List<String> choices = new ArrayList<>(4);
    String start = "";
    if (id != null) {
      start = "id " + plain(id) + " ";
      choices.add(start);
    }
    start += "type " + String.join(" ", entity.types());
    choices.add(start);
    String url = first(entity.values("url"));
    if (url != null) {
      start += " url " + plain(url);
      choices.add(start);
    }
    String name = first(entity.values("name", "headline", "fn", "title", "org"));
    if (name != null) {
      choices.add(start + " name " + name);
    }
    return choices;
  }

  private static @Nullable String first(Entity entity, String predicate) {
    return entity.properties().containsKey(predicate)
        ? first(List.copyOf(entity.properties().get(predicate)))
        : null;
  }

  private static @Nullable String first(List<Value> values) {
    for (Value value : values) {
      String text = value.text();
      if (text != null && !text.isBlank()) {
        return Words.normalizeSpace(text);
      }
    }
    return null;
  }

  /** A move to https or to {@code www.} changes every relative IRI, and no identity. */
  private static String plain(String iri) {
    if (!Vocabulary.isWeb(iri)) {
      return iri;
    }
    int host = iri.indexOf("//") + 2;
    return iri.substring(iri.startsWith("www.", host) ? host + 4 : host);
  }
}
