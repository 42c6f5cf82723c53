package org.sitemeta.index.domain;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Target;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.TargetStatus;

/**
 * What a submission, or another domain's link, does to a domain. Stamps make the result the same in
 * whatever order, and however often, the submissions are read.
 */
public final class SubmissionRules {
  private static final int TARGETS_FORGOTTEN_AT_ONCE = 1_000;
  private static final long BEFORE_FIRST = -1;

  private final HarvestPolicy policy;

  public SubmissionRules(HarvestPolicy policy) {
    this.policy = policy;
  }

  /** Returns the keys of the sources that a submission of this target is likely to read. */
  public static List<String> sourceKeysOf(Target target) {
    return SourceGraph.keysNamedBy(target.key());
  }

  /** Tells whether a later submission of the target has been applied. */
  public static boolean isSuperseded(Domain domain, Target target, SubmissionOrderKey stamp) {
    SubmittedTarget known = domain.target(target.key());
    return known != null && known.hasSubmissionAfter(stamp);
  }

  /** Returns false, and changes nothing, if the domain has too many targets to take another. */
  public boolean harvest(
      Domain domain,
      Target target,
      Submission submission,
      SubmissionOrderKey stamp,
      AdjunctStore adjunctStore,
      long now) {
    return harvest(
        new RuleContext(policy, domain, adjunctStore, now),
        target,
        submission,
        stamp,
        !submission.getOnlyIfNew());
  }

  /** Like {@link #harvest}, but leaves the schedule of a known target alone. */
  public boolean mergeOptions(
      Domain domain,
      Target target,
      Submission submission,
      SubmissionOrderKey stamp,
      AdjunctStore adjunctStore,
      long now) {
    return harvest(
        new RuleContext(policy, domain, adjunctStore, now), target, submission, stamp, false);
  }

  /**
   * Forgets a target. Many targets, or a long sitemap, take several calls, each of which is a
   * bounded piece of work that may be committed.
   *
   * @return false if it has to be called again
   */
  public boolean forget(
      Domain domain, Target target, SubmissionOrderKey stamp, AdjunctStore adjunctStore, long now) {
    RuleContext context = new RuleContext(policy, domain, adjunctStore, now);
    boolean wasLive = domain.isLive();
    boolean finished = true;
    if (domain.hasRetiringLists()) {
      ForgottenPageListCleanup.step(context);
      finished = false;
    } else if (target.isWholeDomain()) {
      finished = forgetMoreOfDomain(context, stamp);
    } else if (stamp.isAfter(domain.submitted().forgotten())) {
      SubmittedTarget known = domain.target(target.key());
      boolean repeated = known != null && !known.accepts(stamp);
      SubmittedTarget forgotten =
          domain.submitted().changeTarget(target.key(), each -> each.forget(stamp));
      if (target.isSite() && SitemapHostRule.isEndedBy(domain, forgotten)) {
        forgotten.markJustForgotten();
      }
      updateSources(context, List.of(forgotten));
      if (!repeated) {
        forgetHeld(context, target);
      }
      finished = ImportedTargets.forgetPagesOf(context, forgotten);
    }
    finished &= !domain.hasRetiringLists();
    context.reconciler().updateIncomingLinks(RemovalReason.FORGOTTEN);
    if (!domain.isLive() && domain.held() > 0) {
      adjunctStore.clear(domain, AdjunctStore.EVERYTHING, RemovalReason.FORGOTTEN);
    }
    if (wasLive && (finished || !domain.isLive())) {
      domain.publishStatusIfOutdated(now);
    }
    if (finished) {
      domain.completeIfDone(now);
    }
    return finished;
  }

  /** Tells a domain that another links to one of its documents, or no longer does. */
  public void applyLink(
      Domain domain, CrossDomainLinkChange change, AdjunctStore adjunctStore, long now) {
    domain.crossDomainLinks().countIncoming(change);
    SourceReconciler reconciler = new RuleContext(policy, domain, adjunctStore, now).reconciler();
    for (Source added : reconciler.updateIncomingLinks(RemovalReason.RETIRED)) {
      if (domain.targetCount() == 0 || change.priority() != VisitPriority.REFRESH) {
        domain.want(added, change.priority() == VisitPriority.URGENT, now);
        domain.markBegun();
      }
    }
    if (domain.visits().open() == null || !domain.isLive()) {
      domain.publishStatusIfOutdated(now);
    }
    domain.completeIfDone(now);
  }

  private boolean harvest(
      RuleContext context,
      Target target,
      Submission submission,
      SubmissionOrderKey stamp,
      boolean fetchIfKnown) {
    Domain domain = context.domain();
    if (!stamp.isAfter(domain.submitted().forgotten())
        || BlockRules.refuses(domain, target, stamp)) {
      return true;
    }
    SubmittedTarget known = domain.target(target.key());
    if (known != null && domain.submitted().forgottenUpTo() != null) {
      forgetWithDomain(context, List.of(known));
    }
    if (known != null && !known.accepts(stamp)) {
      return true;
    }
    TargetStatus before = known == null ? null : known.status();
    if (before == null && domain.targetCount() >= policy.maxTargets()) {
      return false;
    }
    boolean madeSite = SitemapHostRule.makesSite(domain, target.key());
    SubmittedTarget submitted =
        domain
            .submitted()
            .changeTarget(
                target.key(),
                each -> each.submit(target.toString(), SubmissionOptions.of(submission, stamp)));
    context.reconciler().updateTargets(List.of(submitted), RemovalReason.RETIRED);
    if (!madeSite && SitemapHostRule.makesSite(domain, target.key())) {
      SitemapHostRule.restorePlaces(domain, target.key());
    }
    if (before == null && domain.targetCount() == 1) {
      // Links from other domains count again once a forgotten domain is submitted.
      context.reconciler().updateIncomingLinks(RemovalReason.RETIRED);
    }
    if (before == null || fetchIfKnown) {
      fetchNow(context, target, submission.getUrgent());
    } else if (!Objects.equals(before, submitted.status())) {
      domain.publishStatus(context.now());
    }
    return true;
  }

  private static void fetchNow(RuleContext context, Target target, boolean urgent) {
    Domain domain = context.domain();
    List<String> named =
        sourceKeysOf(target).stream().filter(key -> isNamedBy(target, domain.source(key))).toList();
    long lastVisit = domain.visits().lastNumber();
    // What was wanted since the last visit was wanted together with all that it links to.
    Predicate<Source> notYetWanted =
        source ->
            named.contains(source.key())
                || !source.isWantedAfter(lastVisit)
                || (urgent && !source.isListed() && source.priority() != VisitPriority.URGENT);
    for (Source source :
        SourceGraph.reachableFrom(domain, named, link -> !link.isDatedPage(), notYetWanted)) {
      domain.want(source, urgent && !source.isListed(), context.now());
    }
    Source document = target.isSite() ? null : domain.source(target.key());
    if (document != null && !target.url().site().equals(target.url().authority())) {
      // The submitter wrote "www.", which the source's identity lacks.
      document.address().suggestOrigin(target.url().origin());
    }
    domain.recordSubmission(context.now());
  }

  private static boolean isNamedBy(Target target, @Nullable Source source) {
    return source != null
        && (!target.isSite() || source.reachability().siteMode() != RefreshMode.NONE);
  }

  private static boolean forgetMoreOfDomain(RuleContext context, SubmissionOrderKey stamp) {
    Domain domain = context.domain();
    if (!stamp.isSameAs(domain.submitted().forgotten())
        && stamp.isAfter(domain.submitted().forgotten())) {
      domain.submitted().recordForget(stamp, BEFORE_FIRST);
    }
    Long upTo = domain.submitted().forgottenUpTo();
    if (upTo == null) {
      return true;
    }
    List<SubmittedTarget> next = nextTargets(domain, upTo);
    forgetWithDomain(context, next);
    boolean finished =
        next.isEmpty() || domain.targets().after(next.get(next.size() - 1).position(), 1).isEmpty();
    domain
        .submitted()
        .recordForget(
            Objects.requireNonNull(domain.submitted().forgotten()),
            finished ? null : next.get(next.size() - 1).position());
    if (finished && domain.isLive()) {
      context
          .adjunctStore()
          .forgetHeld(domain, AdjunctStore.EVERYTHING, key -> domain.source(key) == null);
    }
    return finished;
  }

  /** The brake may hold adjuncts of the target's documents that are no sources any more. */
  private static void forgetHeld(RuleContext context, Target target) {
    Domain domain = context.domain();
    AdjunctStore store = context.adjunctStore();
    Predicate<String> retired = key -> domain.source(key) == null;
    if (target.isSite()) {
      Predicate<String> onHost = key -> key.startsWith(target.key() + "/");
      store.forgetHeld(domain, AdjunctStore.EVERYTHING, onHost.and(retired));
      return;
    }
    for (String range : List.of(AdjunctIds.prefix(target.key()), AdjunctIds.SMBMETA)) {
      store.forgetHeld(domain, range, key -> key.equals(target.key()) && retired.test(key));
    }
  }

  /** Returns as many as have their sources read by one statement, which bounds the bytes. */
  private static List<SubmittedTarget> nextTargets(Domain domain, long after) {
    List<SubmittedTarget> next = domain.targets().after(after, TARGETS_FORGOTTEN_AT_ONCE);
    LazyRows<Source> sources = domain.sources();
    sources.prefetch(
        next.stream().flatMap(each -> SourceGraph.keysNamedBy(each.key()).stream()).toList());
    for (int count = 1; count < next.size(); count++) {
      if (SourceGraph.keysNamedBy(next.get(count).key()).stream().anyMatch(sources::isUnknown)) {
        return next.subList(0, count);
      }
    }
    return next;
  }

  private static void forgetWithDomain(RuleContext context, List<SubmittedTarget> targets) {
    Domain domain = context.domain();
    SubmissionOrderKey stamp = Objects.requireNonNull(domain.submitted().forgotten());
    targets.forEach(
        each -> domain.submitted().changeTarget(each.key(), row -> row.forgetWithDomain(stamp)));
    updateSources(context, targets);
  }

  private static void updateSources(RuleContext context, List<SubmittedTarget> forgotten) {
    if (forgotten.stream().anyMatch(SubmittedTarget::isChanged)) {
      context.domain().markStatusOutdated();
      context.stepwiseReconciler().updateTargets(forgotten, RemovalReason.FORGOTTEN);
    }
  }
}
