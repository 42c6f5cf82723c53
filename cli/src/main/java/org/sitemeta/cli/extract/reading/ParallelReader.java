package org.sitemeta.cli.extract.reading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sitemeta.cli.extract.reading.SegmentSplitter.Segment;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.CaptureReader;
import org.sitemeta.common.warc.NotWarcException;
import org.sitemeta.common.warc.WarcEntry;

/**
 * Reads one archive on every core, with the results and the order of one {@link CaptureReader}.
 *
 * <p>Each worker takes a segment of the stored bytes, and decompresses and converts its records. A
 * segment counts only if it reads cleanly to its end, which proves that the next one starts at a
 * record. Otherwise the caller's thread reads on in sequence, and leaves only the converting to the
 * workers, until it is at the start of a segment again. That covers damage, large records, an
 * archive inside a record, and a file that is gzipped as a whole.
 */
final class ParallelReader<T> {
  static final int SEGMENT_BYTES = 256 << 10;

  private static final long MAX_SEGMENT_RESULT_BYTES = 8 << 20;

  private record SegmentResult<T>(List<T> results, ReadCounts counts) {}

  private final Workers workers;
  private final int segmentBytes;
  private final int maxBodyBytes;
  private final Predicate<WebUrl> wanted;
  private final Converter<T> converter;
  private final ReadCounts counts;

  ParallelReader(
      Workers workers,
      int segmentBytes,
      int maxBodyBytes,
      Predicate<WebUrl> wanted,
      Converter<T> converter,
      ReadCounts counts) {
    this.workers = workers;
    this.segmentBytes = segmentBytes;
    this.maxBodyBytes = maxBodyBytes;
    this.wanted = wanted;
    this.converter = converter;
    this.counts = counts;
  }

  /**
   * Hands on all results and all damage, on the caller's thread.
   *
   * @throws IOException if the stream fails or is no archive; the results before are handed on
   */
  void read(InputStream archive, Consumer<T> sink, Consumer<WarcEntry.Damaged> damage)
      throws IOException {
    SegmentSplitter splitter = new SegmentSplitter(archive, segmentBytes, counts::addBytes);
    var segments = new SegmentQueue<SegmentResult<T>>(splitter, workers, this::readSegment);
    boolean more = true;
    while (more && segments.fill()) {
      Optional<SegmentResult<T>> segment = segments.poll();
      if (segment.isPresent()) {
        segment.get().results.forEach(sink);
        counts.add(segment.get().counts);
      } else {
        try {
          more = readInSequence(segments, sink, damage);
        } catch (NotWarcException e) {
          splitter.requireWhole();
          throw e;
        }
      }
    }
    splitter.requireWhole();
  }

  private Optional<SegmentResult<T>> readSegment(Segment segment) {
    SegmentResult<T> read = new SegmentResult<>(new ArrayList<>(), new ReadCounts());
    int limit = Math.min(maxBodyBytes, Workers.LARGE_BODY);
    long bytes = 0;
    try (var reader = new CaptureReader(new ByteArrayInputStream(segment.bytes()), limit, wanted)) {
      for (WarcEntry entry = reader.next(); entry != null; entry = reader.next()) {
        boolean large =
            limit < maxBodyBytes
                && entry instanceof Capture capture
                && Capture.TOO_LARGE.equals(capture.failure());
        if (large || entry instanceof WarcEntry.Damaged || bytes > MAX_SEGMENT_RESULT_BYTES) {
          return Optional.empty();
        }
        read.counts.add(entry);
        if (!(entry instanceof WarcEntry.Skipped)) {
          T result = converter.convert(entry);
          bytes += converter.bytes(result);
          read.results.add(result);
        }
      }
      return Optional.of(read);
    } catch (IOException noRecord) {
      return Optional.empty();
    }
  }

  /** Returns true at the start of a later segment, and false at the end of the archive. */
  private boolean readInSequence(
      SegmentQueue<?> segments, Consumer<T> sink, Consumer<WarcEntry.Damaged> damage)
      throws IOException {
    long start = segments.firstOffset();
    OrderedTasks<T> tasks = new OrderedTasks<>(workers, sink);
    boolean atSegment = false;
    try (var reader = new CaptureReader(segments.stream(), maxBodyBytes, wanted)) {
      while (!atSegment) {
        WarcEntry entry = reader.next();
        if (entry == null) {
          break;
        }
        counts.add(entry);
        if (entry instanceof WarcEntry.Damaged damaged) {
          damage.accept(new WarcEntry.Damaged(start + damaged.offset(), damaged.cause()));
        } else if (!(entry instanceof WarcEntry.Skipped)) {
          tasks.submit(() -> converter.convert(entry));
        }
        if (entry instanceof Capture capture && capture.body().length > Workers.LARGE_BODY) {
          tasks.drain();
        }
        OptionalLong position = reader.position();
        atSegment = position.isPresent() && segments.skipTo(start + position.getAsLong());
      }
    } catch (NotWarcException e) {
      if (start == 0) {
        throw e;
      }
      WarcEntry.Damaged rest = new WarcEntry.Damaged(start, "is cut off");
      counts.add(rest);
      damage.accept(rest);
    }
    tasks.drain();
    return atSegment;
  }
}
