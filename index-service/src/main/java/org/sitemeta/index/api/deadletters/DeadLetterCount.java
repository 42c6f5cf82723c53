package org.sitemeta.index.api.deadletters;

import jakarta.inject.Singleton;
import org.sitemeta.common.messaging.TransientFailureException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the dead letters that are neither replayed nor discarded, without reading any. */
@Singleton
public final class DeadLetterCount {
  private static final Logger LOG = LoggerFactory.getLogger(DeadLetterCount.class);

  private final Ledger ledger;
  private volatile long last;

  DeadLetterCount(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Returns the count now, or the last one known while Kafka or PostgreSQL is away. */
  public long get() {
    try {
      last = ledger.open().count();
    } catch (TransientFailureException e) {
      LOG.debug("cannot count dead letters", e);
    }
    return last;
  }
}
