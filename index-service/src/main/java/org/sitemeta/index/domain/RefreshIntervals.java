package org.sitemeta.index.domain;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Decides when a source is fetched next. */
record RefreshIntervals(HarvestPolicy policy) {
  /**
   * Returns the interval after one more fetch: half if the source changed, else half as much again.
   */
  long adapted(long interval, boolean changed) {
    if (interval == 0) {
      return policy.firstInterval();
    }
    long next = changed ? interval / 2 : interval + interval / 2;
    return Math.max(policy.shortestInterval(), Math.min(next, policy.longestInterval()));
  }

  /** Returns the next fetch of a source that answered. */
  long next(long interval, @Nullable StoredRefreshHint hint, long now) {
    if (hint == null) {
      return now + interval;
    }
    long wait =
        hint.interval() == null ? interval : hinted(hint.interval(), hint.countsFrom(), now);
    return hint.firstOpen(now + Math.max(wait, Math.min(hint.minimum(), policy.longestHint())));
  }

  /**
   * Returns the next try after a number of failures in a row. The waits are spread by a fifth, so
   * that the sites of a host that was down do not all come back at once.
   */
  long retry(int failures, boolean everGood, long now) {
    long longest = everGood ? policy.firstInterval() : policy.longestInterval();
    double wait = Math.min(policy.firstRetry() * Math.pow(4, failures - 1), (double) longest);
    return now + (long) (wait * ThreadLocalRandom.current().nextDouble(0.8, 1.2));
  }

  private long hinted(long interval, long countsFrom, long now) {
    // A date long past gives the next whole interval from it, and one to come is not believed.
    boolean counts = countsFrom != 0 && countsFrom <= now && interval > 0;
    long wait = counts ? interval - Math.floorMod(now - countsFrom, interval) : interval;
    return Math.max(policy.shortestHint(), Math.min(wait, policy.longestHint()));
  }
}
