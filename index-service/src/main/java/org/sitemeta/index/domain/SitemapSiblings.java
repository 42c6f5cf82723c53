package org.sitemeta.index.domain;

import java.util.List;
import java.util.function.Consumer;
import org.sitemeta.common.identity.Roles;

/**
 * Keeps a page that moves from one sitemap of an index to another. A sitemap that has lost pages
 * holds on to them, has its siblings fetched, and lets go at a second fetch that follows theirs.
 */
final class SitemapSiblings {
  private final RuleContext context;
  private final Domain domain;
  private final Source sitemap;

  SitemapSiblings(RuleContext context, Source sitemap) {
    this.context = context;
    this.sitemap = sitemap;
    domain = context.domain();
  }

  /** Tells whether pages that it loses now may be in a sibling that has not shown them yet. */
  boolean mayHaveTakenPages() {
    return !sitemap.content().hasPagesLeaving()
        && !sitemap.isCaptured()
        && !siblingKeys().isEmpty();
  }

  /** Plans the fetches, once the result in which the sitemap lost pages is recorded. */
  void fetchAll(Consumer<Source> fetchNow) {
    sitemap.content().dropValidators();
    List<String> keys = siblingKeys();
    domain.sources().prefetchAll(keys);
    for (String key : keys) {
      Source sibling = domain.source(key);
      if (sibling != null && !isUpToDate(sibling)) {
        fetchNow.accept(sibling);
      }
    }
    fetchNow.accept(sitemap);
    sitemap.scheduleAt(context.now() + 1);
  }

  private boolean isUpToDate(Source sibling) {
    return sibling.isWanted()
        || domain.isBeingFetched(sibling)
        || sibling.content().hasPagesLeaving()
        || sibling.fetchedAt()
            >= Math.max(domain.submittedAt(), context.now() - context.policy().shortestInterval());
  }

  private List<String> siblingKeys() {
    String parentKey = sitemap.reachability().namedBy();
    Source parent = parentKey == null ? null : domain.source(parentKey);
    return parent == null || parent.role().equals(Roles.HOME)
        ? List.of()
        : parent.followedLinks().stream()
            .filter(link -> Roles.isSitemap(link.role()) && !link.source().equals(sitemap.key()))
            .map(DiscoveredLink::source)
            .toList();
  }
}
