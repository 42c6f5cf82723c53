package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sitemeta.common.identity.Roles;

/** Answers what leads to what among a domain's targets and sources. It changes nothing. */
final class SourceGraph {
  private SourceGraph() {}

  /** Returns the keys of the sources that a target may name. */
  static List<String> keysNamedBy(String targetKey) {
    return targetKey.indexOf('/') < 0 ? WellKnownPath.keysOf(targetKey) : List.of(targetKey);
  }

  /** Returns these sources and all that they link to, leaving out what the filters stop. */
  static List<Source> reachableFrom(
      Domain domain,
      List<String> start,
      Predicate<DiscoveredLink> through,
      Predicate<Source> filter) {
    List<Source> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (List<String> keys = start; !keys.isEmpty(); ) {
      domain.sources().prefetchAll(keys);
      List<String> next = new ArrayList<>();
      for (String key : keys) {
        Source source = seen.add(key) ? domain.source(key) : null;
        if (source != null && filter.test(source)) {
          found.add(source);
          next.addAll(SourceLinks.keysOf(source.followedLinks().stream().filter(through).toList()));
        }
      }
      keys = next;
    }
    return found;
  }

  /**
   * Tells whether no target leads to a list any more, without reading its pages. It may still count
   * links from a cycle, as between a sitemap and a home page. In doubt the answer is no.
   */
  static boolean isCutOff(Domain domain, Source list) {
    if (list.reachability().supportedMode() == RefreshMode.NONE) {
      return true;
    }
    List<Source> near =
        reachableFrom(
            domain,
            List.of(list.key()),
            link -> !link.isListed() || link.role().equals(Roles.LOCATION_SITEMAP),
            all -> true);
    Map<String, Integer> linksAmong = new HashMap<>();
    near.forEach(source -> linksAmong.put(source.key(), 0));
    for (Source source : near) {
      SourceLinks.keysOf(source.followedLinks())
          .forEach(key -> linksAmong.computeIfPresent(key, (unused, count) -> count + 1));
    }
    List<String> heldFromOutside =
        near.stream()
            .filter(
                source ->
                    source.reachability().targetMode() != RefreshMode.NONE
                        || source.reachability().linkCount()
                            > linksAmong.getOrDefault(source.key(), 0))
            .map(Source::key)
            .toList();
    return !reachableFrom(
            domain, heldFromOutside, link -> linksAmong.containsKey(link.source()), all -> true)
        .contains(list);
  }
}
