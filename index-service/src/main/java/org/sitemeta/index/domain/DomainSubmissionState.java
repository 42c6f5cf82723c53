package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What was submitted of one domain: its targets with their counts, its blocks and its last FORGET.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class DomainSubmissionState {
  private static final int MAX_SITEMAP_TARGETS = 200;

  /** By the keys of the targets that are blocked, or once were. */
  private final Map<String, TargetBlockState> blocks = new TreeMap<>();

  /**
   * By key, the last unblock that found no block in force, since that may be unread yet. Unlike a
   * lifted block it refuses no submission.
   */
  private final Map<String, SubmissionOrderKey> earlyUnblocks = new TreeMap<>();

  private int liveTargets;

  /** With those that were forgotten by name. */
  private int targetRows;

  private long nextTargetPosition;

  /** The last FORGET of the whole domain. */
  private @Nullable SubmissionOrderKey forgotten;

  /** While that FORGET is applied in steps, the position of the last target that it has reached. */
  private @Nullable Long forgottenUpTo;

  /** The keys of the first targets that are sitemaps. Each makes its host a site. */
  private @Nullable Set<String> sitemapTargets;

  /**
   * The keys of the lists whose pages a FORGET has yet to remove, in the order they were put off.
   */
  private @Nullable List<String> retiringLists;

  private transient boolean forgetContinued;
  private transient LazyRows<SubmittedTarget> rows = new LazyRows<>(null, 0, target -> {});

  void attach(RowLoader<SubmittedTarget> stored) {
    rows = new LazyRows<>(stored, targetRows, target -> {});
  }

  LazyRows<SubmittedTarget> rows() {
    return rows;
  }

  int liveCount() {
    return liveTargets;
  }

  /** Changes a target's row, which is added or removed as needed. */
  SubmittedTarget changeTarget(String key, Consumer<SubmittedTarget> change) {
    SubmittedTarget target = rows.get(key);
    if (target == null) {
      target = new SubmittedTarget();
      target.identify(key, nextTargetPosition++);
      rows.add(target);
      targetRows++;
    }
    liveTargets -= target.isLive() ? 1 : 0;
    change.accept(target);
    liveTargets += target.isLive() ? 1 : 0;
    if (!target.isLive() && sitemapTargets != null && sitemapTargets.remove(key)) {
      target.markForgottenSitemap();
    }
    if (!target.isLive() && !target.wasForgottenByName()) {
      rows.remove(target);
      targetRows--;
    }
    return target;
  }

  /** Returns the keys of the targets that have turned out to be sitemaps. */
  Set<String> sitemapTargets() {
    return sitemapTargets == null ? Set.of() : Collections.unmodifiableSet(sitemapTargets);
  }

  void addSitemapTarget(String key) {
    sitemapTargets = sitemapTargets == null ? new LinkedHashSet<>() : sitemapTargets;
    if (sitemapTargets.size() < MAX_SITEMAP_TARGETS) {
      sitemapTargets.add(key);
    }
  }

  Map<String, TargetBlockState> blocks() {
    return blocks;
  }

  Map<String, SubmissionOrderKey> earlyUnblocks() {
    return earlyUnblocks;
  }

  @Nullable SubmissionOrderKey forgotten() {
    return forgotten;
  }

  @Nullable Long forgottenUpTo() {
    return forgottenUpTo;
  }

  void recordForget(SubmissionOrderKey stamp, @Nullable Long upTo) {
    forgotten = stamp;
    forgottenUpTo = upTo;
  }

  boolean hasRetiringLists() {
    return retiringLists != null;
  }

  List<String> retiringLists() {
    return retiringLists == null ? List.of() : List.copyOf(retiringLists);
  }

  void retireLater(String key) {
    retiringLists = retiringLists == null ? new ArrayList<>() : retiringLists;
    if (!retiringLists.contains(key)) {
      retiringLists.add(key);
    }
  }

  void stopRetiring(String key) {
    if (retiringLists != null && retiringLists.remove(key) && retiringLists.isEmpty()) {
      retiringLists = null;
    }
  }

  void markForgetContinued() {
    forgetContinued = true;
  }

  boolean wasForgetContinued() {
    return forgetContinued;
  }
}
