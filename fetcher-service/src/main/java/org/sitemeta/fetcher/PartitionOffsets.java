package org.sitemeta.fetcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Which visits of one partition are unfinished. They end in any order, and the offset to commit is
 * the lowest of them. The polling thread owns it, but any thread may finish a visit.
 *
 * <p>One slow site can keep that offset minutes behind. So a commit's metadata lists the finished
 * spans beyond it, as {@code BASE FROM-UNTIL ...} counted from the base, and the partition's next
 * owner need not ask all those sites again. Losing the list only repeats them.
 */
final class PartitionOffsets {
  /** A broker takes 4,096 by default. */
  private static final int MAX_METADATA_LENGTH = 2_000;

  private static final Pattern SPAN = Pattern.compile(" ([0-9]{1,15})-([0-9]{1,15})");

  private final NavigableSet<Long> unfinished = new ConcurrentSkipListSet<>();
  private final TreeMap<Long, Long> finishedBefore = new TreeMap<>();
  private long next = -1;
  private volatile boolean owned = true;

  /** Takes over from the last commit, if there is one. */
  PartitionOffsets(@Nullable OffsetAndMetadata committed) {
    // An operator who moves the offset wants the visits repeated.
    if (committed != null && committed.metadata().startsWith(committed.offset() + " ")) {
      long base = committed.offset();
      for (Matcher span = SPAN.matcher(committed.metadata()); span.find(); ) {
        finishedBefore.put(
            base + Long.parseLong(span.group(1)), base + Long.parseLong(span.group(2)));
      }
    }
  }

  /** Notes that a message was read, and tells whether it still has to be dealt with. */
  boolean begin(long offset) {
    next = offset + 1;
    Map.Entry<Long, Long> span = finishedBefore.floorEntry(offset);
    if (span != null && offset < span.getValue()) {
      return false;
    }
    unfinished.add(offset);
    return true;
  }

  void finish(long offset) {
    unfinished.remove(offset);
  }

  /** Returns where a new owner must start, or null if nothing has been read. */
  @Nullable OffsetAndMetadata position() {
    if (next < 0) {
      return null;
    }
    List<Long> open = new ArrayList<>(unfinished);
    open.add(next);
    long base = open.get(0);
    StringBuilder metadata = new StringBuilder().append(base);
    for (int i = 1; i < open.size() && metadata.length() < MAX_METADATA_LENGTH; i++) {
      long from = open.get(i - 1) + 1;
      if (from < open.get(i)) {
        metadata.append(' ').append(from - base).append('-').append(open.get(i) - base);
      }
    }
    return new OffsetAndMetadata(base, metadata.toString());
  }

  /** Tells whether the partition is still this replica's. */
  boolean isOwned() {
    return owned;
  }

  void revoke() {
    owned = false;
  }
}
