package org.sitemeta.parser.html.markup;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A thing that a page describes, in whichever syntax. Entities refer to each other, perhaps in a
 * circle, and are equal only to themselves.
 *
 * <p>Types and predicates are kept sorted, because their order in the page is mere markup. The
 * values of one predicate keep the page's order.
 */
public final class Entity implements Value {
  private final Page page;
  private final @Nullable String id;
  private final SortedSet<String> types = new TreeSet<>();
  private final SortedMap<String, Set<Value>> properties = new TreeMap<>();
  private @Nullable Map<String, List<Value>> byName;

  /** An entity with the given IRI, or a blank node for null. */
  public Entity(Page page, @Nullable String id) {
    this.page = page;
    this.id = id;
  }

  public Page page() {
    return page;
  }

  public @Nullable String id() {
    return id;
  }

  @Override
  public @Nullable String text() {
    return id;
  }

  public void addType(String iri) {
    types.add(Vocabulary.canonical(iri));
  }

  public void add(String predicate, Value value) {
    properties
        .computeIfAbsent(Vocabulary.canonical(predicate), key -> new LinkedHashSet<>(2))
        .add(value);
    byName = null;
  }

  public SortedSet<String> types() {
    return Collections.unmodifiableSortedSet(types);
  }

  /** The values by predicate IRI. */
  public SortedMap<String, Set<Value>> properties() {
    return Collections.unmodifiableSortedMap(properties);
  }

  /** Whether the page says nothing about it. */
  public boolean isEmpty() {
    return types.isEmpty() && properties.isEmpty();
  }

  /**
   * The values of the first of the names that has any. A name is a predicate's last part in lower
   * case and without hyphens, so {@code streetaddress} finds schema.org's {@code streetAddress} and
   * vCard's {@code street-address}.
   */
  public List<Value> values(String... names) {
    Map<String, List<Value>> index = index();
    for (String name : names) {
      List<Value> values = index.get(name);
      if (values != null) {
        // Thousands of entities may all refer to this one.
        for (Value value : values) {
          page.spend(value instanceof Value.Literal literal ? 8 + literal.text().length() : 32);
        }
        return values;
      }
    }
    return List.of();
  }

  private Map<String, List<Value>> index() {
    if (byName == null) {
      Map<String, List<Value>> index = new HashMap<>();
      properties.forEach(
          (predicate, values) -> {
            index
                .computeIfAbsent(page.name(predicate), key -> new ArrayList<>(values.size()))
                .addAll(values);
          });
      byName = index;
    }
    return byName;
  }
}
