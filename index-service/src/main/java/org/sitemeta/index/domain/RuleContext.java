package org.sitemeta.index.domain;

import org.sitemeta.common.identity.AdjunctIds;

/** What every rule works with: the settings, one locked domain, its adjuncts and the time. */
record RuleContext(HarvestPolicy policy, Domain domain, AdjunctStore adjunctStore, long now) {
  SourceReconciler reconciler() {
    return new SourceReconciler(this, SourceReferenceCounter.UNLIMITED);
  }

  /**
   * Returns one that leaves long lists to {@link ForgottenPageListCleanup}, which the caller must
   * then run.
   */
  SourceReconciler stepwiseReconciler() {
    return new SourceReconciler(this, ForgottenPageListCleanup.STEP_SIZE);
  }

  ActiveSmbmeta activeSmbmeta() {
    return new ActiveSmbmeta(this);
  }

  /** Removes what a source gave, and tells whether it gave anything. */
  boolean removeAdjuncts(Source source, RemovalReason reason) {
    boolean had = source.adjunctCount() > 0;
    // The brake may hold adjuncts that the source no longer counts.
    if (had || domain.held() > 0) {
      adjunctStore.clear(domain, AdjunctIds.prefix(source.key()), reason);
      source.content().setAdjuncts(0, false);
    }
    had |= activeSmbmeta().removeRecordOf(source, reason);
    if (had) {
      source.setChanged(true);
      domain.markStatusOutdated();
    }
    return had;
  }
}
