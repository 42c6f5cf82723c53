package org.sitemeta.index.ingest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Orders a batch domain by domain, so that the rows of a large domain are read together. */
final class ByDomain {
  private ByDomain() {}

  /** Puts the items of each domain side by side, in the order that they had. */
  static <T> List<T> grouped(List<T> items, Function<T, String> domainOf) {
    Map<String, List<T>> groups = new LinkedHashMap<>();
    items.forEach(
        item -> groups.computeIfAbsent(domainOf.apply(item), name -> new ArrayList<>()).add(item));
    return groups.values().stream().flatMap(List::stream).toList();
  }

  /** Returns the items of the domain that begins at an index; none if no domain begins there. */
  static <T> List<T> groupAt(List<T> grouped, int index, Function<T, String> domainOf) {
    String domain = domainOf.apply(grouped.get(index));
    if (index > 0 && domainOf.apply(grouped.get(index - 1)).equals(domain)) {
      return List.of();
    }
    int end = index + 1;
    while (end < grouped.size() && domainOf.apply(grouped.get(end)).equals(domain)) {
      end++;
    }
    return grouped.subList(index, end);
  }
}
