package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.sitemeta.common.identity.Target;

/**
 * What blocking a target does to its domain. A block of a whole domain covers all its hosts, that
 * of another site all its documents, and that of a document only itself.
 */
public final class BlockRules {
  private static final int SOURCES_AT_ONCE = 1_000;
  private static final long BEFORE_FIRST = -1;

  private final HarvestPolicy policy;

  public BlockRules(HarvestPolicy policy) {
    this.policy = policy;
  }

  /** Returns the keys of the targets whose block would cover a target's or a source's key. */
  public static List<String> coveringKeys(String domain, String key) {
    String site = siteOf(key);
    return List.of(domain, site.split(":", 2)[0], site, key);
  }

  /** Tells whether a block in force covers a target's or a source's key. */
  public static boolean isBlocked(Domain domain, String key) {
    return covering(domain, key).anyMatch(TargetBlockState::active);
  }

  /** Tells whether this very target has a block in force. */
  public static boolean hasBlock(Domain domain, Target target) {
    TargetBlockState block = domain.submitted().blocks().get(target.key());
    return block != null && block.active();
  }

  /** Tells whether a submission is blocked, or was when it was made. */
  static boolean refuses(Domain domain, Target target, SubmissionOrderKey stamp) {
    return covering(domain, target.key())
        .anyMatch(block -> block.active() || !stamp.isAfter(block.stamp()));
  }

  /**
   * Forgets a target and all that it covers, and keeps them out. Each call is a bounded piece of
   * work that may be committed.
   *
   * @return false if it has to be called again
   */
  public boolean block(
      Domain domain, Target target, SubmissionOrderKey stamp, AdjunctStore adjunctStore, long now) {
    if (!blockSome(domain, target, stamp, adjunctStore, now)) {
      return false;
    }
    SubmissionOrderKey unblocked = domain.submitted().earlyUnblocks().remove(target.key());
    if (unblocked != null) {
      unblock(domain, target, unblocked);
    }
    return true;
  }

  private boolean blockSome(
      Domain domain, Target target, SubmissionOrderKey stamp, AdjunctStore adjunctStore, long now) {
    TargetBlockState block = domain.submitted().blocks().get(target.key());
    if (block == null || (stamp.isAfter(block.stamp()) && !stamp.isSameAs(block.stamp()))) {
      block = new TargetBlockState(stamp, true, BEFORE_FIRST);
      domain.submitted().blocks().put(target.key(), block);
    }
    if (!new SubmissionRules(policy).forget(domain, target, stamp, adjunctStore, now)) {
      return false;
    }
    if (block.removedUpTo() == null) {
      return true;
    }
    RuleContext context = new RuleContext(policy, domain, adjunctStore, now);
    List<Source> next = domain.sources().after(block.removedUpTo(), SOURCES_AT_ONCE);
    if (!removeBlocked(context, next)) {
      return false;
    }
    if (next.isEmpty()) {
      adjunctStore.forgetHeld(domain, AdjunctStore.EVERYTHING, key -> isBlocked(domain, key));
    }
    Long upTo = next.isEmpty() ? null : next.get(next.size() - 1).position();
    domain.submitted().blocks().put(target.key(), new TargetBlockState(block.stamp(), true, upTo));
    return upTo == null && !domain.hasRetiringLists();
  }

  /** Lifts a target's own block. Nothing is harvested until it is submitted again. */
  public static void unblock(Domain domain, Target target, SubmissionOrderKey stamp) {
    TargetBlockState block = domain.submitted().blocks().get(target.key());
    if (block != null && (!stamp.isAfter(block.stamp()) || stamp.isSameAs(block.stamp()))) {
      return;
    }
    if (block != null && block.active()) {
      domain.submitted().blocks().put(target.key(), new TargetBlockState(stamp, false, null));
    } else {
      domain
          .submitted()
          .earlyUnblocks()
          .merge(target.key(), stamp, (known, given) -> given.isAfter(known) ? given : known);
    }
  }

  /**
   * A FORGET alone leaves other targets on the host, later submissions, and linked documents.
   *
   * @return false if these sources have more links to what is blocked than one step takes
   */
  private static boolean removeBlocked(RuleContext context, List<Source> sources) {
    Domain domain = context.domain();
    int before = domain.targetCount() + domain.sourceCounts().all();
    List<String> keys =
        sources.stream()
            .map(Source::key)
            .filter(key -> isBlocked(domain, key))
            .flatMap(key -> Stream.of(key, siteOf(key)))
            .filter(key -> isBlocked(domain, key))
            .distinct()
            .toList();
    domain.targets().prefetch(keys);
    List<SubmittedTarget> dropped =
        keys.stream()
            .filter(key -> domain.target(key) != null)
            .map(key -> domain.submitted().changeTarget(key, SubmittedTarget::dropSubmissions))
            .toList();
    SourceReconciler reconciler = context.stepwiseReconciler();
    reconciler.updateTargets(dropped, RemovalReason.FORGOTTEN);
    int room = ForgottenPageListCleanup.STEP_SIZE;
    boolean finished = true;
    for (Source source : sources) {
      List<DiscoveredLink> links = source.links().all();
      List<DiscoveredLink> kept = new ArrayList<>();
      for (int i = 0; i < links.size(); i++) {
        DiscoveredLink link = links.get(i);
        boolean followed = i < source.followedLinks().size();
        if (!leadsToBlocked(domain, link)) {
          kept.add(link);
        } else if (followed && room <= 0) {
          kept.add(link);
          finished = false;
        } else if (followed) {
          room -= ForgottenPageListCleanup.sizeOf(link);
        }
      }
      if (kept.size() < links.size() && domain.source(source.key()) != null) {
        reconciler.setLinks(source, kept, RemovalReason.FORGOTTEN);
      }
    }
    // A site names its well-known files without a link, so they stay sources.
    List<Source> ownFiles =
        sources.stream()
            .filter(source -> source.reachability().siteMode() != RefreshMode.NONE)
            .filter(source -> isBlocked(domain, source.key()))
            .toList();
    ownFiles.forEach(file -> new SourceUpdate(context, file).applyBlock());
    if (!ownFiles.isEmpty() || domain.targetCount() + domain.sourceCounts().all() < before) {
      if (!domain.isLive() && domain.held() > 0) {
        context.adjunctStore().clear(domain, AdjunctStore.EVERYTHING, RemovalReason.FORGOTTEN);
      }
      domain.publishStatus(context.now());
      domain.completeIfDone(context.now());
    }
    return finished;
  }

  private static boolean leadsToBlocked(Domain domain, DiscoveredLink link) {
    return !link.isCrossDomain() && isBlocked(domain, link.source());
  }

  private static Stream<TargetBlockState> covering(Domain domain, String key) {
    return domain.submitted().blocks().isEmpty()
        ? Stream.empty()
        : coveringKeys(domain.name(), key).stream()
            .map(domain.submitted().blocks()::get)
            .filter(Objects::nonNull);
  }

  private static String siteOf(String key) {
    return key.split("/", 2)[0];
  }
}
