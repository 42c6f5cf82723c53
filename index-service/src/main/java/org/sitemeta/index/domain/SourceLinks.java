package org.sitemeta.index.domain;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The links that were found in one source.
 *
 * @param followed those whose destination is harvested, and counts them
 * @param waiting those past the limit on discovered sources, or all if the source is harvested only
 *     because another domain links to it
 */
record SourceLinks(List<DiscoveredLink> followed, List<DiscoveredLink> waiting) {
  static final SourceLinks NONE = new SourceLinks(List.of(), List.of());

  boolean isEmpty() {
    return followed.isEmpty() && waiting.isEmpty();
  }

  List<DiscoveredLink> all() {
    return waiting.isEmpty()
        ? followed
        : Stream.concat(followed.stream(), waiting.stream()).toList();
  }

  /** Returns the keys of the domain's own sources that these links lead to. */
  static List<String> keysOf(Collection<DiscoveredLink> links) {
    return links.stream()
        .filter(link -> !link.isCrossDomain())
        .map(DiscoveredLink::source)
        .toList();
  }
}
