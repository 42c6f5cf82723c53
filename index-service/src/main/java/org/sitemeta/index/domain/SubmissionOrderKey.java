package org.sitemeta.index.domain;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A submission's place in the order of all submissions, whichever consumer reads it first.
 *
 * @param producerTimeTopic Kafka's ID of the topic if it lacks {@code LogAppendTime}, so that the
 *     time may be anything. Offsets then decide, but only within one topic: a new one counts from 0
 * @param endOffsets for a FORGET with the producer's time, where each partition ended when it was
 *     applied: whatever lies beyond came later
 */
public record SubmissionOrderKey(
    long time,
    int partition,
    long offset,
    int line,
    @Nullable String producerTimeTopic,
    @Nullable List<Long> endOffsets) {
  private static final Comparator<SubmissionOrderKey> BY_OFFSET =
      Comparator.comparingInt(SubmissionOrderKey::partition)
          .thenComparingLong(SubmissionOrderKey::offset)
          .thenComparingInt(SubmissionOrderKey::line);
  private static final Comparator<SubmissionOrderKey> BY_TIME =
      Comparator.comparingLong(SubmissionOrderKey::time).thenComparing(BY_OFFSET);

  boolean isAfter(@Nullable SubmissionOrderKey other) {
    if (other == null) {
      return true;
    }
    if (producerTimeTopic != null && producerTimeTopic.equals(other.producerTimeTopic)) {
      if (partition == other.partition) {
        return BY_OFFSET.compare(this, other) > 0;
      }
      if (isBeyondEndOf(other) != other.isBeyondEndOf(this)) {
        return isBeyondEndOf(other);
      }
    }
    return BY_TIME.compare(this, other) > 0;
  }

  /** Tells whether both are of one line of one message. */
  boolean isSameAs(@Nullable SubmissionOrderKey other) {
    return other != null && BY_TIME.compare(this, other) == 0;
  }

  private boolean isBeyondEndOf(SubmissionOrderKey other) {
    List<Long> ends = other.endOffsets;
    return ends != null && (partition >= ends.size() || offset >= ends.get(partition));
  }
}
