package org.sitemeta.index.domain;

import java.util.List;
import java.util.Objects;
import org.sitemeta.common.identity.Target;
import org.sitemeta.schemas.Submission;

/**
 * The rules for submissions and references. Stamps make the result the same in whatever order, and
 * however often, the submissions are read.
 */
public final class SubmissionRules {
  private final HarvestPolicy policy;
  private final SourceGraph graph;

  public SubmissionRules(HarvestPolicy policy) {
    this.policy = policy;
    graph = new SourceGraph(policy);
  }

  /** Returns false, and changes nothing, if the domain has too many targets to take another. */
  public boolean harvest(
      Domain domain,
      Target target,
      Submission submission,
      SubmissionStamp stamp,
      AdjunctStore adjunctStore,
      long now) {
    String key = target.key();
    SubmittedTarget known = domain.targets.get(key);
    if (!stamp.isAfter(domain.forgotten)
        || !stamp.isAfter(domain.forgottenTargets.get(key))
        || (known != null && known.stamp().equals(stamp))) {
      return true;
    }
    if (known == null && domain.targets.size() >= policy.maxTargets()) {
      return false;
    }
    boolean leaveAlone = known != null && submission.getOnlyIfNew();
    SubmittedTarget subscription = known;
    if (subscription == null || stamp.isAfter(subscription.stamp())) {
      subscription =
          new SubmittedTarget(
              target.toString(),
              known != null && submission.getReference() == null
                  ? known.reference()
                  : submission.getReference(),
              (known != null && leaveAlone) ? known.once() : !submission.getRefresh(),
              stamp);
      domain.targets.put(key, subscription);
    }
    if (known != null && leaveAlone) {
      if (!Objects.equals(known.reference(), subscription.reference())) {
        domain.announce(now);
      }
      return true;
    }
    graph.settle(domain, RemovalReason.RETIRED, adjunctStore, now);
    List<String> roots =
        graph.roots(key, subscription).stream().map(DiscoveredLink::source).toList();
    for (String each : SourceGraph.closure(domain, roots)) {
      Source source = domain.sources.get(each);
      if (source != null) {
        domain.want(source, submission.getUrgent(), now);
      }
    }
    Source document = domain.sources.get(key);
    if (document != null
        && document.origin == null
        && !target.url().site().equals(target.url().authority())) {
      // The submitter wrote "www.", which the source's identity lacks.
      document.origin = target.url().origin();
    }
    domain.submittedAt = now;
    return true;
  }

  /** Tells whether this submission of the target, or a later one, has been applied. */
  public static boolean hasSeen(Domain domain, Target target, SubmissionStamp stamp) {
    SubmittedTarget known = domain.targets.get(target.key());
    return known != null && !stamp.isAfter(known.stamp());
  }

  public void forget(
      Domain domain, Target target, SubmissionStamp stamp, AdjunctStore adjunctStore, long now) {
    boolean wasLive = domain.isLive();
    int targets = domain.targets.size();
    if (target.isWholeDomain()) {
      domain.forgotten = stamp.isAfter(domain.forgotten) ? stamp : domain.forgotten;
      domain.targets.values().removeIf(each -> stamp.isAfter(each.stamp()));
      domain.forgottenTargets.values().removeIf(stamp::isAfter);
    } else {
      domain.forgottenTargets.merge(target.key(), stamp, (a, b) -> a.isAfter(b) ? a : b);
      domain.targets.computeIfPresent(
          target.key(), (key, each) -> stamp.isAfter(each.stamp()) ? null : each);
      if (domain.forgottenTargets.size() > policy.maxTargets()) {
        domain.forgottenTargets.remove(domain.forgottenTargets.keySet().iterator().next());
      }
    }
    graph.settle(domain, RemovalReason.FORGOTTEN, adjunctStore, now);
    if (!domain.isLive() && domain.held > 0) {
      adjunctStore.clear(domain, AdjunctStore.EVERYTHING, RemovalReason.FORGOTTEN);
    }
    if (wasLive && (domain.news || domain.targets.size() != targets)) {
      domain.announce(now);
    }
    domain.completeIfDone(now);
  }

  /** Tells a domain that another refers to one of its documents, or no longer does. */
  public void refer(
      Domain domain, CrossDomainLinkChange change, AdjunctStore adjunctStore, long now) {
    DiscoveredLink lead = change.reference.lead();
    IncomingLinkCount old =
        domain.referrals.getOrDefault(lead.source(), new IncomingLinkCount(lead, 0, 0));
    int count = old.count() + change.sign;
    int refreshing = old.refreshing() + (change.reference.refreshing() ? change.sign : 0);
    if (count <= 0) {
      domain.referrals.remove(lead.source());
    } else if (old.count() > 0 || domain.referrals.size() < policy.maxTargets()) {
      domain.referrals.put(lead.source(), new IncomingLinkCount(old.lead(), count, refreshing));
    }
    for (Source added : graph.settle(domain, RemovalReason.RETIRED, adjunctStore, now)) {
      if (domain.targets.isEmpty() || change.line != ScheduleQueue.REFRESH) {
        domain.want(added, change.line == ScheduleQueue.URGENT, now);
        domain.begun = true;
      }
    }
    if (domain.news && (domain.visit == null || !domain.isLive())) {
      domain.announce(now);
    }
    domain.completeIfDone(now);
  }
}
