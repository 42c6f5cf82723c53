package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;

/**
 * Keeps a page that moves from one sitemap of an index to another. A sitemap that has lost pages,
 * or an index that has lost sitemaps, holds on to them. It has the lists fetched that may name them
 * now, and lets go at a later fetch that follows theirs.
 */
final class SitemapPageMoves {
  /** A sitemap that never works must not keep its siblings' pages for good. */
  private static final int MAX_FAILURES_AWAITED = 3;

  private final RuleContext context;
  private final Domain domain;
  private final Source sitemap;

  SitemapPageMoves(RuleContext context, Source sitemap) {
    this.context = context;
    this.sitemap = sitemap;
    domain = context.domain();
  }

  /** Tells whether what it loses now may be in a sitemap that has not shown it yet. */
  boolean mayHaveTakenPages(List<DiscoveredLink> lost, List<DiscoveredLink> found) {
    if (sitemap.isCaptured()) {
      return false;
    }
    if (sitemap.content().hasPagesLeaving()) {
      return relatives().stream().anyMatch(this::isNewAndDue);
    }
    Source index = index();
    return (index != null
            && (Roles.isSitemap(sitemap.role())
                || sitemapsIn(index.followedLinks()).findAny().isPresent()))
        || (sitemapsIn(lost).findAny().isPresent() && sitemapsIn(found).findAny().isPresent());
  }

  /**
   * Tells whether it has waited in vain: a new sitemap fails, or a long one is still taken in step
   * by step. It then holds on until its next regular fetch.
   */
  boolean mustWaitLonger() {
    return sitemap.content().hasPagesLeaving()
        && ((domain.sourceCounts().unreadListed() > 0
                && !domain.shapeTrials().acceptedWithLinksLeft().isEmpty())
            || relatives().stream().anyMatch(SitemapPageMoves::isNewAndFailing));
  }

  /** Plans the fetches, once the result in which the sitemap lost pages is recorded. */
  void fetchAll(Consumer<Source> fetchNow) {
    sitemap.content().dropValidators();
    relatives().stream().filter(each -> !isUpToDate(each)).forEach(fetchNow);
    fetchNow.accept(sitemap);
    sitemap.scheduleAt(context.now() + 1);
  }

  /** Has the index fetched when the sitemap seems to be gone, since it may have been renamed. */
  void fetchIndex(Consumer<Source> fetchNow) {
    Source index = sitemap.isCaptured() ? null : index();
    // An index that fails or seems to be gone itself must get its full wait.
    if (index != null
        && index.failures() == 0
        && !index.isUnconfirmed()
        && !index.isWanted()
        && !domain.isBeingFetched(index)) {
      fetchNow.accept(index);
    }
  }

  /** Tells whether its index names a sitemap that is still to be read, and may be its new name. */
  boolean awaitsNewSibling() {
    return !sitemap.isCaptured()
        && index() != null
        && relatives().stream()
            .anyMatch(each -> isNewAndDue(each) || (isNewAndFailing(each) && each.dueAt() != 0));
  }

  private boolean isUpToDate(Source sibling) {
    return sibling.isWanted()
        || domain.isBeingFetched(sibling)
        || sibling.content().hasPagesLeaving()
        || sibling.fetchedAt()
            >= Math.max(domain.submittedAt(), context.now() - context.policy().shortestInterval());
  }

  private boolean isNewAndDue(Source list) {
    return list.outcome() == null && list.dueAt() != 0 && list.dueAt() <= context.now();
  }

  private static boolean isNewAndFailing(Source list) {
    return list.lastGoodAt() == 0 && list.failures() > 0 && list.failures() <= MAX_FAILURES_AWAITED;
  }

  /** Returns its index, which may name a new sibling, then its siblings and its own sitemaps. */
  private List<Source> relatives() {
    List<String> keys = new ArrayList<>();
    Source index = index();
    if (index != null) {
      keys.add(index.key());
      sitemapsIn(index.followedLinks()).forEach(keys::add);
    }
    sitemapsIn(sitemap.followedLinks()).forEach(keys::add);
    domain.sources().prefetchAll(keys);
    return keys.stream().map(domain::source).filter(Objects::nonNull).toList();
  }

  private @Nullable Source index() {
    String key = sitemap.reachability().namedBy();
    Source parent = key == null ? null : domain.source(key);
    return parent == null || parent.role().equals(Roles.HOME) ? null : parent;
  }

  private Stream<String> sitemapsIn(List<DiscoveredLink> links) {
    return links.stream()
        .filter(link -> Roles.isSitemap(link.role()) && !link.source().equals(sitemap.key()))
        .map(DiscoveredLink::source);
  }
}
