package org.sitemeta.index.domain;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Results;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;

/** The rules for a result's effect on its domain: the visit, the state, the leads, the status. */
public final class ResultRules {
  private static final long MONTH = Duration.ofDays(30).toMillis();

  /** A source that was not tried waits at least this long, so that nothing spins. */
  private static final long BREATH = 200;

  private final HarvestPolicy policy;
  private final SourceGraph graph;

  public ResultRules(HarvestPolicy policy) {
    this.policy = policy;
    graph = new SourceGraph(policy);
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
    Source source = domain.sources.get(fetch.getSource());
    SourceOutcome outcome = null;
    if (source != null && domain.awaits(fetch.getSource(), fetch.getVisit())) {
      source.lastVisit = fetch.getVisit();
      domain.backOffUntil = 0;
      if (source.url == null && fetch.getOrigin() != null) {
        source.origin = fetch.getOrigin();
      }
      Before before = new Before(domain, source);
      outcome =
          new SourceUpdate(policy, adjunctStore, domain, fetch.getSource(), source, now)
              .apply(result, adjuncts);
      follow(domain, source, before, adjunctStore, now);
      conclude(domain, source, fetch, outcome, before, now);
      if (fetch.getSource().equals(ActiveSmbmeta.apexOf(domain))) {
        ActiveSmbmeta.yieldToApex(domain, adjunctStore);
      }
      if (before.smbmeta() != null && !before.smbmeta().equals(domain.smbmeta)) {
        // The file that was active has lost its leads.
        graph.settle(domain, RemovalReason.RETIRED, adjunctStore, now);
      }
    }
    tickOff(domain, fetch, now);
    return outcome;
  }

  /**
   * Shows that a result could not be stored, so that its visit need not wait for the deadline. The
   * result still applies if it is replayed.
   */
  public void refuse(Domain domain, Fetch fetch, String why, AdjunctStore adjunctStore, long now) {
    Source source = domain.sources.get(fetch.getSource());
    if (source != null && domain.awaits(fetch.getSource(), fetch.getVisit())) {
      Before before = new Before(domain, source);
      SourceOutcome outcome =
          new SourceUpdate(policy, adjunctStore, domain, fetch.getSource(), source, now)
              .failed(SourceOutcome.of(SourceOutcome.FAILED, "not-stored", why));
      follow(domain, source, before, adjunctStore, now);
      conclude(domain, source, fetch, outcome, before, now);
    }
    tickOff(domain, fetch, now);
  }

  private record Before(
      List<DiscoveredLink> leads,
      long dueAt,
      @Nullable SourceOutcome outcome,
      @Nullable String smbmeta) {
    Before(Domain domain, Source source) {
      this(source.leads, source.dueAt, source.outcome, domain.smbmeta);
    }
  }

  /** A submission also waits for the sources that its own lead to. */
  private void follow(
      Domain domain, Source source, Before before, AdjunctStore adjunctStore, long now) {
    if (!source.leads.equals(before.leads())) {
      graph.settle(domain, RemovalReason.RETIRED, adjunctStore, now);
      List<String> next =
          source.leads.stream()
              .filter(
                  lead ->
                      source.isWanted() && lead.owner() == null && !before.leads().contains(lead))
              .map(DiscoveredLink::source)
              .toList();
      for (String key : SourceGraph.closure(domain, next)) {
        Source other = domain.sources.get(key);
        if (other != null
            && !other.isWanted()
            && (other.outcome == null || other.fetchedAt < domain.submittedAt)) {
          domain.want(other, source.urgent, now);
        }
      }
    }
    if (before.smbmeta() != null && domain.smbmeta == null) {
      ActiveSmbmeta.callOthers(domain, now);
    }
  }

  private void conclude(
      Domain domain,
      Source source,
      Fetch fetch,
      @Nullable SourceOutcome outcome,
      Before before,
      long now) {
    long retryAt = bounded(fetch.getRetryAt(), now);
    if (outcome == null) {
      boolean tried = !fetch.getResult().equals(Results.NOT_TRIED);
      source.dueAt = Math.max(Math.min(before.dueAt() == 0 ? now : before.dueAt(), now), retryAt);
      domain.notBefore = Math.max(domain.notBefore, tried ? 0 : now + BREATH);
      return;
    }
    domain.news |=
        before.outcome() == null ? !source.isWanted() : !outcome.saysTheSameAs(before.outcome());
    source.outcome = outcome;
    source.fetchedAt = fetch.getFetchedAt().toEpochMilli();
    if (source.wantedAfter != null && fetch.getVisit() <= source.wantedAfter && retryAt <= now) {
      // It was submitted again while this visit was out. A Retry-After answers that submission too.
      source.dueAt = before.dueAt();
      return;
    }
    domain.begun |= source.isWanted();
    source.wantedAfter = null;
    source.urgent = false;
    source.dueAt = source.once && !source.doubted ? 0 : Math.max(source.dueAt, retryAt);
  }

  private void tickOff(Domain domain, Fetch fetch, long now) {
    OpenVisit visit = domain.visit;
    if (visit != null && visit.number() == fetch.getVisit()) {
      domain.notBefore = Math.max(domain.notBefore, bounded(fetch.getNotBefore(), now));
      visit = visit.without(fetch.getSource());
      domain.visit = visit.awaited().isEmpty() ? null : visit;
      if (domain.visit == null) {
        domain.missed = 0;
        domain.visitsEnded++;
        domain.news |= !domain.isPending() && now - domain.statusSentAt >= MONTH;
      }
    }
    domain.completeIfDone(now);
    if (domain.visit == null && domain.news && domain.isLive()) {
      domain.announce(now);
    }
  }

  private long bounded(@Nullable Instant time, long now) {
    return time == null ? 0 : Math.min(time.toEpochMilli(), now + policy.longestInterval());
  }
}
