package org.sitemeta.cli.extract.reading;

import java.util.concurrent.atomic.AtomicLongArray;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.WarcEntry;

/** How much has been read. Thread-safe. */
public final class ReadCounts {
  /** What is counted. */
  public enum Of {
    BYTES,
    RESPONSES,
    /** Responses with a body to parse. */
    PAGES,
    TRUNCATED,
    TOO_LARGE,
    REVISITS,
    FILTERED,
    DAMAGED
  }

  private final AtomicLongArray counts = new AtomicLongArray(Of.values().length);

  public long get(Of what) {
    return counts.get(index(what));
  }

  void addBytes(long bytes) {
    counts.addAndGet(index(Of.BYTES), bytes);
  }

  void add(WarcEntry entry) {
    if (entry instanceof Capture capture) {
      countIf(Of.RESPONSES, true);
      countIf(Of.PAGES, capture.body().length > 0);
      countIf(Of.TRUNCATED, capture.truncated());
      countIf(Of.TOO_LARGE, Capture.TOO_LARGE.equals(capture.failure()));
    }
    countIf(Of.REVISITS, entry instanceof WarcEntry.Revisit);
    countIf(Of.FILTERED, entry.equals(WarcEntry.Skipped.FILTERED));
    countIf(Of.DAMAGED, entry instanceof WarcEntry.Damaged);
  }

  void add(ReadCounts other) {
    for (int i = 0; i < counts.length(); i++) {
      counts.addAndGet(i, other.counts.get(i));
    }
  }

  private void countIf(Of what, boolean condition) {
    if (condition) {
      counts.incrementAndGet(index(what));
    }
  }

  @SuppressWarnings("EnumOrdinal") // It is never stored.
  private static int index(Of what) {
    return what.ordinal();
  }
}
