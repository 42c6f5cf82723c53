package org.sitemeta.index.domain;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** The rules for issuing a visit, and for one that passed its deadline. */
public final class VisitPlanner {
  /** After this many missed deadlines in a row the status shows a failure. Visits go on. */
  private static final int MISSED_DEADLINES_SHOWN = 4;

  private static final SourceOutcome NO_RESULT =
      new SourceOutcome(
          SourceOutcome.FAILED,
          "no-result",
          "no result came before the visit's deadline; see the dead letters");

  private final HarvestPolicy policy;

  public VisitPlanner(HarvestPolicy policy) {
    this.policy = policy;
  }

  /** Opens a visit for the due sources, or returns null if none may be fetched now. */
  public @Nullable Visit issue(Domain domain, long number, AdjunctStore adjunctStore, long now) {
    DueSources.load(domain, now);
    // The operator may have switched formats on or off.
    new RuleContext(policy, domain, adjunctStore, now)
        .reconciler()
        .applyFormats(domain.sources().inMemory());
    for (Source source : DueSources.inMemory(domain, now)) {
      StoredRefreshHint hint = source.content().hint();
      if (hint != null && !source.isWanted()) {
        source.scheduleAt(hint.firstOpen(now));
      }
    }
    List<Source> due = DueSources.inMemory(domain, now);
    List<VisitSource> sources =
        (policy.pagesUntilComplete() ? CompleteProfileSkipRule.oneAtATime(due) : due)
            .stream().limit(DueSources.PER_VISIT).map(VisitPlanner::toVisitSource).toList();
    if (sources.isEmpty()) {
      domain.completeIfDone(now);
      domain.publishStatusIfOutdated(now);
      return null;
    }
    VisitPriority priority = domain.queue().priority();
    long deadline = now + policy.visitDeadline();
    List<String> keys = sources.stream().map(VisitSource::getSource).toList();
    domain.visits().start(new OpenVisit(number, deadline, priority, keys));
    return new Visit(
        domain.name(),
        number,
        Instant.ofEpochMilli(deadline),
        priority == VisitPriority.URGENT,
        sources);
  }

  /** Gives up the visit that is out. Its sources stay due. */
  public void expire(Domain domain, long now) {
    OpenVisit visit = domain.visits().open();
    if (visit == null) {
      return;
    }
    domain.visits().timeOut(policy.visitDeadline(), now);
    if (domain.visits().missedDeadlines() >= MISSED_DEADLINES_SHOWN) {
      domain.sources().prefetch(visit.awaited());
      for (String key : visit.awaited()) {
        Source source = domain.source(key);
        if (source != null) {
          source.recordOutcome(NO_RESULT, now);
          source.startFailing(now);
          if (!source.isWantedAfter(visit.number())) {
            source.stopWanting();
          }
          domain.publishStatus(now);
        }
      }
    }
    domain.completeIfDone(now);
  }

  /** Returns what a visit asks of the fetcher. */
  static VisitSource toVisitSource(Source source) {
    SourceContent content = source.content();
    ContentVersion known = content.validators();
    ContentVersion conditional = content.isNextFetchConditional() ? known : null;
    return new VisitSource(
        source.key(),
        content.isIdentifiedByLinks() ? Roles.identifyingByLinks(source.role()) : source.role(),
        source.address().fixedUrl(),
        source.address().origin(),
        conditional == null ? null : conditional.etag(),
        conditional == null ? null : conditional.lastModified(),
        known == null ? null : known.bodyHash(),
        needsProbe(source));
  }

  /** A resubmission, or a home page that gave nothing, tries the origins in their usual order. */
  private static boolean needsProbe(Source source) {
    boolean homeInDoubt =
        source.role().equals(Roles.HOME)
            && (source.failures() > 0 || source.content().validators() == null);
    return source.address().isOriginGuessed() && (source.isWanted() || homeInDoubt);
  }
}
