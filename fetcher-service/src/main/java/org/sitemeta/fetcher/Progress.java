package org.sitemeta.fetcher;

import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Which visits of one partition are unfinished. They end in any order, and the offset to commit is
 * the lowest of them. The polling thread owns it, but any thread may finish a visit.
 */
final class Progress {
  private final NavigableSet<Long> unfinished = new ConcurrentSkipListSet<>();
  private long next = -1;
  private volatile boolean owned = true;

  void begin(long offset) {
    unfinished.add(offset);
    next = offset + 1;
  }

  void finish(long offset) {
    unfinished.remove(offset);
  }

  /** Returns the offset that a new owner must start from, or null if nothing has been read. */
  @Nullable OffsetAndMetadata position() {
    Long lowest = unfinished.ceiling(0L);
    return next < 0 ? null : new OffsetAndMetadata(lowest == null ? next : lowest);
  }

  /** Tells whether the partition is still this replica's. */
  boolean isOwned() {
    return owned;
  }

  void disown() {
    owned = false;
  }
}
