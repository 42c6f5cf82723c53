package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.common.identity.Roles;

/**
 * Removes the pages of forgotten sitemaps and store locators a step at a time, so that no
 * transaction is long. Until its last page has gone a list stays a source, so every step leaves the
 * counts of links right, whatever happens between two steps.
 */
final class ForgottenPageListCleanup {
  static final int STEP_SIZE = 2_000;

  /** A sitemap's row holds all its links, so it weighs as much as many pages. */
  private static final int SITEMAP_SIZE = 100;

  private ForgottenPageListCleanup() {}

  /** Returns the work of taking these links back, in pages. Other links than a list's are few. */
  static long sizeOf(List<DiscoveredLink> links) {
    long size = 0;
    for (DiscoveredLink link : links) {
      size += sizeOf(link);
    }
    return size;
  }

  static int sizeOf(DiscoveredLink link) {
    return !link.isListed() ? 0 : Roles.isSitemap(link.role()) ? SITEMAP_SIZE : 1;
  }

  /** Takes one step, beginning with the list that was put off last. */
  static void step(RuleContext context) {
    Domain domain = context.domain();
    DomainSubmissionState submitted = domain.submitted();
    SourceReconciler reconciler = context.stepwiseReconciler();
    List<String> keys = submitted.retiringLists();
    List<Source> stillLinked = new ArrayList<>();
    int room = STEP_SIZE;
    submitted.markForgetContinued();
    for (int i = keys.size() - 1; i >= 0 && room > 0; i--) {
      Source list = domain.source(keys.get(i));
      if (list == null) {
        submitted.stopRetiring(keys.get(i));
      } else if (SourceGraph.isCutOff(domain, list)) {
        room -= shorten(domain, reconciler, list, room);
      } else {
        stillLinked.add(list);
      }
    }
    if (room == STEP_SIZE) {
      // No other list is going, so what links to these may well stay. Only a full count can tell.
      stillLinked.forEach(list -> submitted.stopRetiring(list.key()));
      context.reconciler().retireUnreached(stillLinked, RemovalReason.FORGOTTEN);
    }
  }

  /** Drops a list's last links, and the list with the last of them. Returns the work done. */
  private static int shorten(Domain domain, SourceReconciler reconciler, Source list, int room) {
    List<DiscoveredLink> kept = new ArrayList<>(list.followedLinks());
    int done = 1;
    while (done <= room && !kept.isEmpty()) {
      done += sizeOf(kept.remove(kept.size() - 1));
    }
    // If it is submitted again before it has gone, it must be read again.
    list.content().dropValidators();
    reconciler.setLinks(list, kept, RemovalReason.FORGOTTEN);
    if (kept.isEmpty() && domain.source(list.key()) != null) {
      reconciler.retireUnreached(List.of(list), RemovalReason.FORGOTTEN);
    }
    if (kept.isEmpty()) {
      domain.submitted().stopRetiring(list.key());
    }
    return done;
  }
}
