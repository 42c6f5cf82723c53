package org.sitemeta.index.ingest;

import java.util.Map;

/** How far the submissions topic has been read, by partition. */
public record SubmissionOffsets(Map<Integer, Partition> partitions) {
  /** Where a partition starts and ends, and what each of its two consumer groups has committed. */
  public record Partition(long start, long end, long urgent, long bulk) {}

  /** Returns how many messages are not in the schedule yet. */
  long backlog() {
    return partitions.values().stream()
        .mapToLong(
            each -> Math.max(0, each.end - Math.max(each.start, Math.min(each.urgent, each.bulk))))
        .sum();
  }

  /**
   * Tells whether a message that was sent before these offsets were taken has had its effect. One
   * that is no longer on the topic counts too, since it never will.
   */
  public boolean isRead(int partition, long offset, boolean urgent) {
    Partition found = partitions.get(partition);
    return found == null
        || offset < found.start
        || offset >= found.end
        || offset < (urgent ? found.urgent : found.bulk);
  }
}
