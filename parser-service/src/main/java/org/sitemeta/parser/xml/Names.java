package org.sitemeta.parser.xml;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A format's own names. An element or attribute that differs from one only in letter case is given
 * that spelling, with a warning, so that formats compare names exactly.
 */
public final class Names {
  private final Set<String> namespaces;
  private final Set<String> exact;
  private final Map<String, String> byLowerCase = new HashMap<>();

  /**
   * Lists them.
   *
   * @param namespaces that count as the format's own, beside none and the root's
   * @param names of elements and attributes, with spaces between them
   */
  public Names(Set<String> namespaces, String names) {
    this.namespaces = namespaces;
    exact = Set.copyOf(List.of(names.strip().split("\\s+", -1)));
    for (String name : new TreeSet<>(exact)) {
      byLowerCase.put(name.toLowerCase(Locale.ROOT), name);
    }
  }

  boolean owns(String namespace) {
    return namespaces.contains(namespace);
  }

  String spelling(String name) {
    return exact.contains(name)
        ? name
        : byLowerCase.getOrDefault(name.toLowerCase(Locale.ROOT), name);
  }
}
