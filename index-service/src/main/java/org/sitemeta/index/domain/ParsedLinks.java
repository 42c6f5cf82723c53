package org.sitemeta.index.domain;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sitemeta.common.content.PageLists;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;

/**
 * The links of a result that a source stores.
 *
 * @param someDropped it had more than these
 * @param cutOff it is a list that was not read to its end
 */
record ParsedLinks(List<DiscoveredLink> links, boolean someDropped, boolean cutOff) {
  private static final int MAX_CHARACTERS = 1_000_000;

  /** Keeps one more than the limit on discovered sources, so that passing it shows. */
  static ParsedLinks of(Parsed result, int maxDiscovered) {
    Fetch fetch = result.getFetch();
    Map<String, DiscoveredLink> links = new LinkedHashMap<>();
    long characters = 0;
    int listed = 0;
    boolean someDropped = false;
    for (SourceLink each : result.getLinks()) {
      DiscoveredLink link = DiscoveredLink.of(each, fetch.getDomain());
      if (link == null
          || link.source().equals(fetch.getSource())
          || links.containsKey(link.identity())) {
        continue;
      }
      characters += link.isListed() ? 0 : link.size();
      if (link.isListed()
          ? listed == PageLists.MAX_LINKS
          : (characters > MAX_CHARACTERS || links.size() - listed > maxDiscovered)) {
        someDropped = true;
      } else {
        links.put(link.identity(), link);
        listed += link.isListed() ? 1 : 0;
      }
    }
    boolean cutOff =
        listed > 0
            && result.getDiagnostics().stream()
                .anyMatch(each -> each.getCode().equals(PageLists.TOO_MANY_URLS));
    return new ParsedLinks(List.copyOf(links.values()), someDropped, cutOff);
  }

  /** Leaves aside the listed links that are not followed, since not all of those are stored. */
  boolean differFrom(SourceLinks stored) {
    Set<DiscoveredLink> before = new HashSet<>(stored.followed());
    before.addAll(stored.waiting());
    Set<DiscoveredLink> now = new HashSet<>();
    for (DiscoveredLink link : links) {
      if (!link.isListed() || before.contains(link.withoutShape())) {
        now.add(link.withoutShape());
      }
    }
    return !now.equals(before);
  }

  /** Tells whether a document of this role has no links but those that every home page gets. */
  boolean areNone(String role) {
    return written(links, role).isEmpty();
  }

  /** Tells whether a home page had links and none of them is among these. */
  boolean lackAllOf(SourceLinks stored) {
    Set<String> before = identities(written(stored.all(), Roles.HOME));
    return !before.isEmpty() && Collections.disjoint(identities(links), before);
  }

  /** Tells whether the source was a sitemap with entries, and this is none or an empty one. */
  boolean lackSitemapEntries(SourceLinks stored) {
    return hasSitemapEntry(stored.followed()) && !hasSitemapEntry(links);
  }

  boolean lackAnyOf(SourceLinks stored) {
    return !identities(links).containsAll(identities(stored.all()));
  }

  /** Returns the followed links of a list that are not among these. */
  List<DiscoveredLink> lostFrom(SourceLinks stored) {
    if (stored.followed().stream().noneMatch(DiscoveredLink::isListed)) {
      return List.of();
    }
    Set<String> kept = identities(links);
    return stored.followed().stream()
        .filter(link -> link.isListed() && !kept.contains(link.identity()))
        .toList();
  }

  /** That is all that shows of a sitemap in plain text that was cut off: it has no end mark. */
  boolean endWithStartOf(List<DiscoveredLink> lost, SourceLinks stored) {
    String last = lost.isEmpty() || links.isEmpty() ? null : links.get(links.size() - 1).source();
    return last != null
        && lost.stream().anyMatch(link -> link.source().startsWith(last))
        && !identities(stored.all()).contains(last);
  }

  /** Leaves out a home page's links to the usual places of sitemaps, which it need not have. */
  static List<DiscoveredLink> written(List<DiscoveredLink> links, String role) {
    return role.equals(Roles.HOME)
        ? links.stream().filter(link -> !Roles.isSitemap(link.role())).toList()
        : links;
  }

  private static boolean hasSitemapEntry(List<DiscoveredLink> links) {
    return links.stream()
        .anyMatch(link -> link.role().equals(Roles.LISTED) || link.role().equals(Roles.SITEMAP));
  }

  private static Set<String> identities(List<DiscoveredLink> links) {
    return links.stream().map(DiscoveredLink::identity).collect(Collectors.toSet());
  }
}
