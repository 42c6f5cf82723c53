package org.sitemeta.cli.extract.reading;

import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.extract.reading.SegmentSplitter.Segment;

/** The next segments of an archive, each with the work that has been started on it. */
final class SegmentQueue<R> {
  /** More than a reader takes from its stream beyond the record that it is at. */
  private static final int READ_AHEAD = 256 << 10;

  private record Queued<R>(Segment segment, Future<Optional<R>> result) {}

  private final SegmentSplitter splitter;
  private final Workers workers;
  private final Function<Segment, Optional<R>> work;
  private final Deque<Queued<R>> queue = new ArrayDeque<>();

  /** The work gives nothing for a segment that cannot be read on its own. */
  SegmentQueue(SegmentSplitter splitter, Workers workers, Function<Segment, Optional<R>> work) {
    this.splitter = splitter;
    this.workers = workers;
    this.work = work;
  }

  /** Starts work on further segments, and returns false at the end of the archive. */
  boolean fill() {
    while (queue.size() < workers.window()
        && (queue.isEmpty() || queue.getLast().segment.whole())) {
      if (!add()) {
        break;
      }
    }
    return !queue.isEmpty();
  }

  /** Waits for the first segment's result, and removes the segment if there is one. */
  Optional<R> poll() {
    Optional<R> result = Workers.await(queue.getFirst().result);
    result.ifPresent(unused -> queue.removeFirst());
    return result;
  }

  long firstOffset() {
    return queue.getFirst().segment.offset();
  }

  /** Drops the segments before one that starts at this offset, and tells whether there is one. */
  boolean skipTo(long offset) {
    if (queue.stream().noneMatch(each -> each.segment.whole() && each.segment.offset() == offset)) {
      return false;
    }
    while (firstOffset() < offset) {
      queue.removeFirst().result.cancel(false);
    }
    return true;
  }

  /** Returns the archive's bytes from the first segment on. Reading drops the segments behind. */
  InputStream stream() {
    return new InputStream() {
      private long position = firstOffset();

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        Segment segment = segmentAt(position);
        if (segment == null) {
          return -1;
        }
        int count = (int) Math.min(length, segment.end() - position);
        System.arraycopy(segment.bytes(), (int) (position - segment.offset()), into, offset, count);
        position += count;
        return count;
      }
    };
  }

  private @Nullable Segment segmentAt(long position) {
    while (queue.size() > 1 && queue.getFirst().segment.end() < position - READ_AHEAD) {
      queue.removeFirst().result.cancel(false);
    }
    for (Queued<R> queued : queue) {
      if (position < queued.segment.end()) {
        return queued.segment;
      }
    }
    return add() ? queue.getLast().segment : null;
  }

  private boolean add() {
    Segment segment = splitter.next();
    if (segment == null) {
      return false;
    }
    Future<Optional<R>> result =
        segment.whole()
            ? workers.submit(() -> work.apply(segment))
            : CompletableFuture.completedFuture(Optional.empty());
    return queue.add(new Queued<>(segment, result));
  }
}
