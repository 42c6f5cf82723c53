package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.HtmlEntities;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Words;
import org.sitemeta.parser.values.placeholders.Placeholders;

/**
 * Reads values as the summary needs them: unescaped, taken out of a {@code Role}, and without
 * placeholders, of which it warns. Names are those of {@link Entity#values}.
 */
final class PropertyValues {
  private PropertyValues() {}

  /** The first text under the first of the names that has one. */
  static @Nullable String first(Entity entity, String... names) {
    List<String> texts = all(entity, names);
    return texts.isEmpty() ? null : texts.get(0);
  }

  /** As {@link #first}, for a headline or description. */
  static @Nullable String firstProse(Entity entity, String... names) {
    List<String> texts = all(entity, Placeholders::isPlaceholderProse, names);
    return texts.isEmpty() ? null : texts.get(0);
  }

  /** The texts, none of them blank, under the first of the names that has any. */
  static List<String> all(Entity entity, String... names) {
    return all(entity, Placeholders::isPlaceholder, names);
  }

  /** A literal's text, an entity's name, or a bare IRI. */
  static @Nullable String of(Value value, Page page) {
    return of(value, Placeholders::isPlaceholder, page);
  }

  /** The entities, of which something is known, under the first of the names that has values. */
  static List<Entity> entities(Entity entity, String... names) {
    List<Entity> entities = new ArrayList<>(1);
    for (Value value : values(entity, names)) {
      if (value instanceof Entity inner && !inner.isEmpty()) {
        entities.add(inner);
      }
    }
    return entities;
  }

  /** A {@code Role} stands for the value that it repeats the property with. */
  static List<Value> values(Entity entity, String... names) {
    List<Value> values = entity.values(names);
    if (!hasRole(values)) {
      return values;
    }
    List<Value> unwrapped = new ArrayList<>();
    for (Value value : values) {
      List<Value> inner = isRole(value) ? ((Entity) value).values(names) : List.of();
      unwrapped.addAll(inner.isEmpty() ? List.of(value) : inner);
    }
    return unwrapped;
  }

  static boolean isRole(Value value) {
    return value instanceof Entity entity && TypeHierarchy.isA(entity, "Role");
  }

  static void warnOfPlaceholder(String text, Page page) {
    page.warnAbout(
        text,
        "placeholder-value",
        Texts.quote(text) + " is no real value, and is left out: give the real one or none.");
  }

  private static boolean hasRole(List<Value> values) {
    for (Value value : values) {
      if (isRole(value)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> all(Entity entity, Predicate<String> placeholder, String... names) {
    List<String> texts = new ArrayList<>(1);
    for (int i = 0; i < names.length && texts.isEmpty(); i++) {
      for (Value value : values(entity, names[i])) {
        String text = of(value, placeholder, entity.page());
        if (text != null) {
          texts.add(text);
        }
      }
    }
    return texts;
  }

  private static @Nullable String of(Value value, Predicate<String> placeholder, Page page) {
    if (!(value instanceof Entity entity) || entity.isEmpty()) {
      return text(value, placeholder, page);
    }
    for (Value name : entity.values("name", "fn", "alternatename")) {
      if (name instanceof Value.Literal) {
        return text(name, placeholder, page);
      }
    }
    return null;
  }

  private static @Nullable String text(Value value, Predicate<String> placeholder, Page page) {
    String written = value.text();
    String text = written == null ? "" : Words.normalizeSpace(HtmlEntities.decodeFully(written));
    if (text.isEmpty()) {
      return null;
    }
    if (placeholder.test(text)) {
      warnOfPlaceholder(text, page);
      return null;
    }
    return text;
  }
}
