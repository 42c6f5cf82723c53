package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The links that were found in one source.
 *
 * @param followed those whose destination is harvested, and counts them
 * @param waiting those past the limit on discovered sources, or all if the source is harvested only
 *     because another domain links to it
 * @param deferred those of a sitemap or a store locator that {@link PageListRules} has not followed
 */
record SourceLinks(
    List<DiscoveredLink> followed,
    List<DiscoveredLink> waiting,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<DiscoveredLink> deferred) {
  static final SourceLinks NONE = new SourceLinks(List.of(), List.of(), List.of());

  /** Returns them with other followed and waiting ones. */
  SourceLinks with(List<DiscoveredLink> newFollowed, List<DiscoveredLink> newWaiting) {
    return new SourceLinks(newFollowed, newWaiting, deferred);
  }

  /** Returns them with none followed. */
  SourceLinks unfollowed() {
    List<DiscoveredLink> all = all();
    return new SourceLinks(
        List.of(),
        all.stream().filter(link -> !link.isListed()).toList(),
        all.stream().filter(DiscoveredLink::isListed).toList());
  }

  boolean isEmpty() {
    return followed.isEmpty() && waiting.isEmpty() && deferred.isEmpty();
  }

  List<DiscoveredLink> all() {
    return waiting.isEmpty() && deferred.isEmpty()
        ? followed
        : Stream.of(followed, waiting, deferred).flatMap(List::stream).toList();
  }

  /** Returns the keys of the domain's own sources that these links lead to. */
  static List<String> keysOf(Collection<DiscoveredLink> links) {
    return links.stream()
        .filter(link -> !link.isCrossDomain())
        .map(DiscoveredLink::source)
        .toList();
  }
}
