package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.input.tags.Words;

/** Reads values as the summary needs them. Names are those of {@link Entity#values}. */
final class PropertyValues {
  private PropertyValues() {}

  /** The first text under the first of the names that has one. */
  static @Nullable String first(Entity entity, String... names) {
    List<String> texts = all(entity, names);
    return texts.isEmpty() ? null : texts.get(0);
  }

  /** The texts, folded and not empty, under the first of the names that has any. */
  static List<String> all(Entity entity, String... names) {
    List<String> texts = new ArrayList<>(1);
    for (int i = 0; i < names.length && texts.isEmpty(); i++) {
      for (Value value : entity.values(names[i])) {
        String text = of(value);
        if (text != null) {
          texts.add(text);
        }
      }
    }
    return texts;
  }

  /** A literal's text, an entity's name, or a bare IRI. */
  static @Nullable String of(Value value) {
    if (!(value instanceof Entity entity) || entity.isEmpty()) {
      return folded(value);
    }
    for (Value name : entity.values("name", "fn", "alternatename")) {
      if (name instanceof Value.Literal) {
        return folded(name);
      }
    }
    return null;
  }

  private static @Nullable String folded(Value value) {
    String text = value.text();
    String folded = text == null ? "" : Words.normalizeSpace(text);
    return folded.isEmpty() ? null : folded;
  }

  /** The entities, of which something is known, under the first of the names that has values. */
  static List<Entity> entities(Entity entity, String... names) {
    List<Entity> entities = new ArrayList<>(1);
    for (Value value : entity.values(names)) {
      if (value instanceof Entity inner && !inner.isEmpty()) {
        entities.add(inner);
      }
    }
    return entities;
  }
}
