package org.sitemeta.common.warc;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/**
 * Reads a WARC 1.0 or 1.1 stream, plain or gzipped, one record at a time, and decodes its pages as
 * the fetcher would. A damaged record costs that record, except in an archive that is gzipped as a
 * whole, where the rest cannot be decompressed. One thread uses it. It never closes the stream.
 */
public final class CaptureReader implements AutoCloseable {
  private static final int MAX_PENDING = 10_000;

  private final WarcRecords records;
  private final int maxBytes;
  private final Predicate<WebUrl> wanted;

  /** What was read while it was unclear whether the stream is an archive. */
  private final Queue<WarcEntry> pending = new ArrayDeque<>();

  /**
   * Starts to read, and so may block.
   *
   * @param maxBytes a page with a larger body fails as {@link Capture#TOO_LARGE}
   * @param wanted the records of other URLs are skipped without decoding them
   */
  public CaptureReader(InputStream archive, int maxBytes, Predicate<WebUrl> wanted)
      throws IOException {
    records = new WarcRecords(archive);
    this.maxBytes = maxBytes;
    this.wanted = wanted;
  }

  /**
   * Returns what the next record is, or null at the end.
   *
   * @throws NotWarcException if the stream has bytes and no record
   * @throws IOException if the stream fails. Damage is no exception, but an entry
   */
  public @Nullable WarcEntry next() throws IOException {
    WarcEntry entry = pending.isEmpty() ? read() : pending.remove();
    // It is a damaged archive only if a record follows.
    while (entry instanceof WarcEntry.Damaged && !records.hasFoundRecord()) {
      WarcEntry later = read();
      if (later == null) {
        throw new NotWarcException();
      }
      if (pending.size() < MAX_PENDING || records.hasFoundRecord()) {
        pending.add(later);
      }
    }
    return entry;
  }

  /**
   * Returns the offset in the stream from which a new reader would give the entries that are left.
   * There is none right after damage, or inside a gzip member.
   */
  public OptionalLong position() {
    return pending.isEmpty() ? records.position() : OptionalLong.empty();
  }

  @Override
  public void close() {
    records.close();
  }

  private @Nullable WarcEntry read() throws IOException {
    while (true) {
      try {
        RecordBlock block = records.begin();
        if (block == null) {
          return null;
        }
        WarcEntry entry = RecordMapping.read(block, wanted, maxBytes);
        records.end(block);
        return entry;
      } catch (DamageException e) {
        WarcEntry.Damaged damaged = records.recover(e);
        if (damaged != null) {
          return damaged;
        }
      }
    }
  }
}
