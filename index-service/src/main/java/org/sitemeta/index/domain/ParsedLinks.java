package org.sitemeta.index.domain;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;

/**
 * The links of a result that a source stores.
 *
 * @param someDropped it had more than these
 */
record ParsedLinks(List<DiscoveredLink> links, boolean someDropped) {
  private static final int MAX_CHARACTERS = 1_000_000;

  /** Keeps one more than the limit on discovered sources, so that passing it shows. */
  static ParsedLinks of(Parsed result, int maxDiscovered) {
    Fetch fetch = result.getFetch();
    Map<String, DiscoveredLink> links = new LinkedHashMap<>();
    long characters = 0;
    for (SourceLink each : result.getLinks()) {
      DiscoveredLink link = DiscoveredLink.of(each, fetch.getDomain());
      if (link == null
          || link.source().equals(fetch.getSource())
          || links.containsKey(link.identity())) {
        continue;
      }
      characters += link.size();
      if (characters > MAX_CHARACTERS || links.size() > maxDiscovered) {
        return new ParsedLinks(List.copyOf(links.values()), true);
      }
      links.put(link.identity(), link);
    }
    return new ParsedLinks(List.copyOf(links.values()), false);
  }

  boolean differFrom(SourceLinks stored) {
    return !Set.copyOf(links).equals(Set.copyOf(stored.all()));
  }

  /** Tells whether there were links and none of them is among these. */
  boolean lackAllOf(SourceLinks stored) {
    return !stored.isEmpty() && Collections.disjoint(identities(links), identities(stored.all()));
  }

  boolean lackAnyOf(SourceLinks stored) {
    return !identities(links).containsAll(identities(stored.all()));
  }

  private static Set<String> identities(List<DiscoveredLink> links) {
    return links.stream().map(DiscoveredLink::identity).collect(Collectors.toSet());
  }
}
