package org.sitemeta.index.domain;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Imported;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;

/** What a result does to its domain: to its source, the open visit, the schedule and the status. */
public final class ResultRules {
  private static final long STATUS_REPEAT_MILLIS = Duration.ofDays(30).toMillis();

  /** A source that was not tried waits at least this long, so that nothing spins. */
  private static final long NOT_TRIED_DELAY_MILLIS = 200;

  private final HarvestPolicy policy;

  public ResultRules(HarvestPolicy policy) {
    this.policy = policy;
  }

  /**
   * Applies a whole result, unless a later one has been applied.
   *
   * @param result its last part
   * @param adjuncts those of all its parts
   * @return the outcome that it gave, if any
   */
  public @Nullable SourceOutcome apply(
      Domain domain,
      Parsed result,
      Iterable<ParsedAdjunct> adjuncts,
      AdjunctStore adjunctStore,
      long now) {
    Fetch fetch = result.getFetch();
    Imported imported = fetch.getImported();
    if (imported != null) {
      RuleContext context = new RuleContext(policy, domain, adjunctStore, now);
      return new CaptureRules(context, result, imported).apply(adjuncts);
    }
    Source source = awaitedSource(domain, fetch);
    SourceOutcome outcome = null;
    if (source != null) {
      RuleContext context = new RuleContext(policy, domain, adjunctStore, now);
      FallbackResultRule fallback = new FallbackResultRule(context, source);
      source.recordVisit(fetch.getVisit());
      fallback.updateOrigin(fetch);
      SourceOutcome rejection = fallback.rejection(result, adjuncts);
      source.recordFinalUrl(rejection == null ? fetch.getFinalUrl() : null);
      domain.visits().endBackOff();
      long dueBefore = source.dueAt();
      List<DiscoveredLink> linksBefore = source.followedLinks();
      SourceUpdate update = new SourceUpdate(context, source);
      outcome = rejection == null ? update.apply(result, adjuncts) : update.failed(rejection);
      context.reconciler().applyLimit(source);
      wantNewLinks(domain, source, linksBefore, now);
      if (source.isSubmitted()
          && Roles.SITEMAP.equals(source.format())
          && source.lastGoodAt() != 0) {
        domain.submitted().addSitemapTarget(source.key());
      }
      boolean listsPages = domain.hasPageLists() || !source.links().deferred().isEmpty();
      PageListRules lists = listsPages ? new PageListRules(context, source) : null;
      recordOutcome(domain, source, fetch, outcome, dueBefore, now);
      context.activeSmbmeta().afterResultOf(source);
      if (lists != null && outcome != null) {
        lists.afterResult(fetch, adjuncts);
      }
    }
    updateVisit(domain, fetch, now);
    return outcome;
  }

  /**
   * Shows that a result could not be stored, so that its visit need not wait for the deadline. The
   * result still applies if it is replayed.
   */
  public void refuse(Domain domain, Fetch fetch, String why, AdjunctStore adjunctStore, long now) {
    Source source = awaitedSource(domain, fetch);
    if (source != null) {
      long dueBefore = source.dueAt();
      RuleContext context = new RuleContext(policy, domain, adjunctStore, now);
      PageListRules lists = domain.hasPageLists() ? new PageListRules(context, source) : null;
      SourceOutcome outcome =
          new SourceUpdate(context, source)
              .failed(SourceOutcome.of(SourceOutcome.FAILED, "not-stored", why));
      recordOutcome(domain, source, fetch, outcome, dueBefore, now);
      if (lists != null) {
        lists.afterResult(fetch, List.of());
      }
    }
    updateVisit(domain, fetch, now);
  }

  private static @Nullable Source awaitedSource(Domain domain, Fetch fetch) {
    return domain.awaits(fetch.getSource(), fetch.getVisit())
        ? domain.source(fetch.getSource())
        : null;
  }

  /** A submission also waits for the sources that its own newly link to. */
  private static void wantNewLinks(
      Domain domain, Source source, List<DiscoveredLink> before, long now) {
    if (!source.isWanted() || source.followedLinks().equals(before)) {
      return;
    }
    Set<DiscoveredLink> gained = new LinkedHashSet<>(source.followedLinks());
    before.forEach(gained::remove);
    gained.removeIf(DiscoveredLink::isListed);
    for (Source other :
        SourceGraph.reachableFrom(
            domain, SourceLinks.keysOf(gained), link -> !link.isListed(), all -> true)) {
      if (!other.isWanted()
          && (other.outcome() == null || other.fetchedAt() < domain.submittedAt())) {
        domain.want(other, source.priority() == VisitPriority.URGENT, now);
      }
    }
  }

  private void recordOutcome(
      Domain domain,
      Source source,
      Fetch fetch,
      @Nullable SourceOutcome outcome,
      long dueBefore,
      long now) {
    long retryAt = bounded(fetch.getRetryAt(), now);
    if (outcome == null) {
      source.scheduleAt(Math.max(dueBefore == 0 ? now : Math.min(dueBefore, now), retryAt));
      if (fetch.getResult().equals(FetchResults.NOT_TRIED)) {
        domain.visits().delayUntil(now + NOT_TRIED_DELAY_MILLIS);
      } else if (fetch.getResult().equals(FetchResults.FETCHED)) {
        scheduleBehindApex(domain, source, now);
      }
      return;
    }
    SourceOutcome before = source.outcome();
    if (before == null ? !source.isWanted() : !outcome.isEquivalentTo(before)) {
      domain.markStatusOutdated();
    }
    source.recordOutcome(outcome, fetch.getFetchedAt().toEpochMilli());
    if (source.isWantedAfter(fetch.getVisit()) && retryAt <= now) {
      // It was submitted again while this visit was out. A Retry-After answers that submission too.
      source.scheduleAt(dueBefore);
      return;
    }
    if (source.isWanted()) {
      domain.markBegun();
      source.stopWanting();
    }
    source.scheduleAt(source.isFetchedAgain() ? Math.max(source.dueAt(), retryAt) : 0);
  }

  /** SMBmeta files that wait for the apex's could otherwise fill every visit before it is asked. */
  private static void scheduleBehindApex(Domain domain, Source file, long now) {
    Source apex = domain.source(WellKnownPath.SMBMETA.keyOf(domain.name()));
    if (apex == null || domain.isBeingFetched(apex)) {
      return;
    }
    if (file.priority().compareTo(apex.priority()) < 0) {
      domain.want(apex, file.priority() == VisitPriority.URGENT, now);
    }
    if (apex.dueAt() > now) {
      file.scheduleAt(Math.max(file.dueAt(), apex.dueAt()));
    } else {
      apex.scheduleAt(Math.min(apex.dueAt(), file.dueAt() - 1));
    }
  }

  private void updateVisit(Domain domain, Fetch fetch, long now) {
    DomainVisitState visits = domain.visits();
    OpenVisit visit = visits.open();
    if (visit != null && visit.number() == fetch.getVisit()) {
      visits.delayUntil(bounded(fetch.getNotBefore(), now));
      if (visits.receive(fetch.getSource())
          && !domain.isPending()
          && now - domain.statusSentAt() >= STATUS_REPEAT_MILLIS) {
        domain.markStatusOutdated();
      }
    }
    domain.completeIfDone(now);
    if (visits.open() == null && domain.isLive()) {
      domain.publishStatusIfOutdated(now);
    }
  }

  private long bounded(@Nullable Instant time, long now) {
    return time == null ? 0 : Math.min(time.toEpochMilli(), now + policy.longestInterval());
  }
}
