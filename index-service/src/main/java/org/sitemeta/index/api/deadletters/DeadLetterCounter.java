package org.sitemeta.index.api.deadletters;

import jakarta.inject.Singleton;
import org.sitemeta.common.messaging.TransientFailureException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the dead letters that are neither replayed nor discarded, without reading any. */
@Singleton
public final class DeadLetterCounter {
  private static final Logger LOG = LoggerFactory.getLogger(DeadLetterCounter.class);

  private final OpenDeadLetters ledger;
  private volatile long last;

  DeadLetterCounter(OpenDeadLetters ledger) {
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

  /** Returns the last count known, and asks nobody. */
  public long last() {
    return last;
  }
}
