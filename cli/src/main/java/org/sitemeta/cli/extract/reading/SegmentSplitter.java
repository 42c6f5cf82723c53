package org.sitemeta.cli.extract.reading;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.ContentCodings;
import org.sitemeta.common.warc.RecordStarts;

/** Cuts an archive's stored bytes where records seem to start, without decompressing them. */
final class SegmentSplitter {
  private static final int READ_BYTES = 64 << 10;

  /** A segment in which no record starts is cut at this multiple of the usual size. */
  private static final int MAX_SIZE_FACTOR = 8;

  /**
   * A run of stored bytes.
   *
   * @param whole whether it seems to start and to end between records
   */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes it.
  record Segment(long offset, byte[] bytes, boolean whole) {
    long end() {
      return offset + bytes.length;
    }
  }

  private final InputStream in;
  private final int segmentBytes;
  private final LongConsumer progress;
  private final byte[] buffer;
  private int filled;
  private long offset;
  private boolean gzipped;
  private boolean atRecord = true;
  private boolean ended;
  private @Nullable IOException failure;

  /** The progress is told each number of bytes that are read. */
  SegmentSplitter(InputStream in, int segmentBytes, LongConsumer progress) {
    this.in = in;
    this.segmentBytes = segmentBytes;
    this.progress = progress;
    buffer = new byte[MAX_SIZE_FACTOR * segmentBytes + RecordStarts.GZIP_BYTES];
  }

  /** Returns null at the end. A stream that fails ends there, so that what came is still used. */
  @Nullable Segment next() {
    int maxBytes = MAX_SIZE_FACTOR * segmentBytes;
    for (int from = segmentBytes; from < maxBytes; from += READ_BYTES) {
      int to = Math.min(from + READ_BYTES, maxBytes);
      fill(to + RecordStarts.GZIP_BYTES);
      if (offset == 0) {
        gzipped = ContentCodings.isGzip(buffer);
      }
      int start =
          gzipped
              ? RecordStarts.findGzipped(buffer, from, Math.min(to, filled), filled)
              : RecordStarts.findPlain(buffer, from, Math.min(to, filled), filled);
      if (start >= 0) {
        return cut(start, true);
      }
      if (ended && filled <= to) {
        return filled == 0 ? null : cut(filled, true);
      }
    }
    return cut(maxBytes, false);
  }

  /** Throws the failure that ended the stream, if one did. */
  void requireWhole() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  private void fill(int size) {
    try {
      while (!ended && filled < size) {
        int count = in.read(buffer, filled, size - filled);
        ended = count < 0;
        filled += Math.max(0, count);
        progress.accept(Math.max(0, count));
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
  }

  private Segment cut(int length, boolean beforeRecord) {
    Segment segment = new Segment(offset, Arrays.copyOf(buffer, length), atRecord && beforeRecord);
    filled -= length;
    System.arraycopy(buffer, length, buffer, 0, filled);
    offset += length;
    atRecord = beforeRecord;
    return segment;
  }
}
