package org.sitemeta.index.domain;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** The rules for issuing a visit, and for one that passed its deadline. */
public final class VisitPlanner {
  private static final int MAX_SOURCES = 20;

  /** Some servers answer 304 for ever, so one fetch in this many sends no validators. */
  private static final int UNCONDITIONAL_EVERY = 5;

  /** After this many missed deadlines in a row the status shows a failure. Visits go on. */
  private static final int PATIENCE = 4;

  private static final Comparator<Map.Entry<String, Source>> PRECEDENCE =
      Comparator.<Map.Entry<String, Source>, Boolean>comparing(entry -> !entry.getValue().urgent)
          .thenComparing(entry -> !entry.getValue().isWanted())
          .thenComparingLong(entry -> entry.getValue().dueAt);

  private final HarvestPolicy policy;
  private final SourceGraph graph;

  public VisitPlanner(HarvestPolicy policy) {
    this.policy = policy;
    graph = new SourceGraph(policy);
  }

  /** Books a visit for the due sources, or returns null if none may be fetched now. */
  public @Nullable Visit book(Domain domain, long number, AdjunctStore adjunctStore, long now) {
    // The operator may have switched formats on or off.
    graph.settle(domain, RemovalReason.RETIRED, adjunctStore, now);
    List<Map.Entry<String, Source>> due = new ArrayList<>();
    for (Map.Entry<String, Source> entry : domain.sources.entrySet()) {
      Source source = entry.getValue();
      if (source.dueAt != 0 && source.dueAt <= now && source.hint != null && !source.isWanted()) {
        source.dueAt = source.hint.firstOpen(now);
      }
      if (source.dueAt != 0 && source.dueAt <= now) {
        due.add(entry);
      }
    }
    if (due.isEmpty()) {
      domain.completeIfDone(now);
      if (domain.news) {
        domain.announce(now);
      }
      return null;
    }
    due.sort(PRECEDENCE);
    List<VisitSource> sources = due.stream().limit(MAX_SOURCES).map(VisitPlanner::ask).toList();
    VisitPriority lane = domain.line().lane();
    long deadline = now + policy.visitDeadline();
    domain.lastVisit = number;
    domain.visit =
        new OpenVisit(
            number, deadline, lane, sources.stream().map(VisitSource::getSource).toList());
    return new Visit(
        domain.name, number, Instant.ofEpochMilli(deadline), lane == VisitPriority.URGENT, sources);
  }

  /** Gives up the visit that is out. Its sources stay due: at once the first time, then later. */
  public void expire(Domain domain, long now) {
    OpenVisit visit = domain.visit;
    if (visit == null) {
      return;
    }
    domain.visit = null;
    domain.missed++;
    long pause = policy.visitDeadline() * ((1L << Math.min(domain.missed - 1, 8)) - 1);
    domain.backOffUntil = now + pause;
    for (String key : domain.missed < PATIENCE ? List.<String>of() : visit.awaited()) {
      Source source = domain.sources.get(key);
      if (source != null) {
        source.outcome =
            new SourceOutcome(
                SourceOutcome.FAILED,
                "no-result",
                "no result came before the visit's deadline; see the dead letters");
        source.fetchedAt = now;
        source.failingSince = source.failingSince == 0 ? now : source.failingSince;
        if (source.wantedAfter != null && source.wantedAfter < visit.number()) {
          source.wantedAfter = null;
          source.urgent = false;
        }
        domain.announce(now);
      }
    }
    domain.completeIfDone(now);
  }

  private static VisitSource ask(Map.Entry<String, Source> entry) {
    Source source = entry.getValue();
    Source.Validators known = source.validators;
    boolean conditional = (source.unchanged + 1) % UNCONDITIONAL_EVERY != 0;
    return new VisitSource(
        entry.getKey(),
        source.role,
        source.url,
        source.url == null ? source.origin : null,
        known != null && conditional ? known.etag() : null,
        known != null && conditional ? known.lastModified() : null,
        known != null ? known.bodyHash() : null);
  }
}
