package org.sitemeta.index.store;

/**
 * Tells the publisher whether to wait for more changes. A Kafka transaction costs as much as a
 * thousand records do, so during a long harvest it makes one a second.
 */
public final class PublishBatchingPolicy {
  private static final long LONGEST_NANOS = 1_000_000_000L;

  private volatile boolean backlog;
  private volatile long urgentAt = System.nanoTime();

  /** Takes note of whether due work waits for room. */
  public void noteBacklog(boolean any) {
    backlog = any;
  }

  /** Takes note that an urgent result has been stored. */
  public void noteUrgent(long nanoTime) {
    urgentAt = nanoTime;
  }

  /** Tells whether to go on waiting, having last read the outbox at the given time. */
  public boolean keepsWaiting(long readAt, long nanoTime) {
    return backlog && urgentAt - readAt < 0 && nanoTime - readAt < LONGEST_NANOS;
  }
}
