package org.sitemeta.index.domain;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A submission's place in the order of all submissions, whichever consumer reads it first. */
public record Stamp(long time, int partition, long offset, int line) {
  private static final Comparator<Stamp> ORDER =
      Comparator.comparingLong(Stamp::time)
          .thenComparingInt(Stamp::partition)
          .thenComparingLong(Stamp::offset)
          .thenComparingInt(Stamp::line);

  boolean isAfter(@Nullable Stamp other) {
    return other == null || ORDER.compare(this, other) > 0;
  }
}
