package org.sitemeta.parser.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Words;

/**
 * Names the entities of one syntax in a page, so that an edit is an update and not a new key.
 * Adjunct IDs are derived from these names: they must never change.
 */
final class EntityIdentities {
  private EntityIdentities() {}

  /**
   * For each entity, the shortest of these that no other has: its IRI, or its types if it has none;
   * that with the types; with its URL or name; with both. Where even the last is shared, their
   * content tells the entities apart.
   */
  static List<String> of(List<Entity> entities) {
    return shortestUnique(entities.stream().map(EntityIdentities::choices).toList());
  }

  /**
   * The same for nested businesses, which never share a name with a top-level entity. Branches that
   * are alike in all else are told apart by their street, and then by their phone number.
   */
  static List<String> ofNested(List<Entity> entities) {
    List<List<String>> choices = new ArrayList<>(entities.size());
    for (Entity entity : entities) {
      List<String> names = choices(entity);
      names.add(names.get(names.size() - 1) + " at " + street(entity));
      names.add(names.get(names.size() - 1) + " tel " + first(entity.values("telephone", "tel")));
      choices.add(names.stream().map("nested "::concat).toList());
    }
    return shortestUnique(choices);
  }

  private static @Nullable String street(Entity entity) {
    for (Value address : entity.values("address", "adr")) {
      if (address instanceof Entity parts) {
        return first(parts.values("streetaddress", "addresslocality", "locality"));
      }
    }
    return first(entity.values("address", "adr", "streetaddress"));
  }

  private static List<String> shortestUnique(List<List<String>> choices) {
    Map<String, Integer> uses = new HashMap<>();
    for (List<String> names : choices) {
      for (String name : names) {
        uses.merge(name, 1, Integer::sum);
      }
    }
    List<String> identities = new ArrayList<>(choices.size());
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
