package org.sitemeta.index.store;

/**
 * Tells whether results wait on the topics between their fetch and this replica's store. A delay
 * counts from the smallest of the last minutes, so the fetchers' clocks need to agree only with
 * each other.
 */
public final class ResultLag {
  private static final long LATE_MILLIS = 1_000;
  private static final long HOLDS_MILLIS = 3_000;
  private static final long PERIOD_MILLIS = 300_000;

  private long period;
  private long minDelay = Long.MAX_VALUE;
  private long previousMinDelay = Long.MAX_VALUE;
  private volatile long lateUntil;

  /** Takes note of a batch of results, by the one that was fetched last. For one thread. */
  public void note(long fetchedAt, long now) {
    if (now / PERIOD_MILLIS != period) {
      period = now / PERIOD_MILLIS;
      previousMinDelay = minDelay;
      minDelay = Long.MAX_VALUE;
    }
    long delay = now - fetchedAt;
    minDelay = Math.min(minDelay, delay);
    lateUntil = delay - Math.min(minDelay, previousMinDelay) > LATE_MILLIS ? now + HOLDS_MILLIS : 0;
  }

  public boolean isLate(long now) {
    return now < lateUntil;
  }
}
