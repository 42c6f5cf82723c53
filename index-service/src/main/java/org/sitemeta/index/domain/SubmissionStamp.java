package org.sitemeta.index.domain;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A submission's place in the order of all submissions, whichever consumer reads it first. */
public record SubmissionStamp(long time, int partition, long offset, int line) {
  private static final Comparator<SubmissionStamp> ORDER =
      Comparator.comparingLong(SubmissionStamp::time)
          .thenComparingInt(SubmissionStamp::partition)
          .thenComparingLong(SubmissionStamp::offset)
          .thenComparingInt(SubmissionStamp::line);

  boolean isAfter(@Nullable SubmissionStamp other) {
    return other == null || ORDER.compare(this, other) > 0;
  }
}
