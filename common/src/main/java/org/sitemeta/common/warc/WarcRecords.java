package org.sitemeta.common.warc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.MessageHeaders;
import org.netpreserve.jwarc.WarcParser;

/**
 * Cuts a stream, plain or gzipped, into records, and finds the next one after a damaged one. jwarc
 * parses the headers. Its own reader is not used, since that cannot go on after damage.
 */
final class WarcRecords implements AutoCloseable {
  private static final int MAX_HEADER_BYTES = 256 << 10;

  /** A record ends with two CRLF. */
  private static final int END_BYTES = 4;

  private final RewindableInput raw;
  private final @Nullable GzipMembers gzip;
  private final RewindableInput in;
  private final WarcParser parser = new WarcParser();
  private long recordOffset;
  private boolean foundRecord;
  private boolean recovering;
  private long damagedOffset = -1;

  WarcRecords(InputStream stream) throws IOException {
    raw = new RewindableInput(stream::read);
    gzip = isGzipped(raw) ? new GzipMembers(raw) : null;
    in = gzip == null ? raw : new RewindableInput(gzip);
    parser.setLenient(true);
  }

  /** Reads a record's header, and returns null at the end of the stream. */
  @Nullable RecordBlock begin() throws IOException {
    if (recovering && !in.skipTo(RecordStarts::findPlain, RecordStarts.PLAIN_BYTES)) {
      return null;
    }
    for (in.mark(); in.require(1) && isLineBreak(in.peek()); in.mark()) {
      in.skip(1);
    }
    if (in.available() == 0) {
      return null;
    }
    recordOffset = gzip == null ? in.position() : gzip.memberOffset();
    MessageHeaders headers = readHeader();
    String length = headers.first("Content-Length").orElse("");
    // A header that breaks off runs into the next, whose body would then get the wrong URL.
    if (Stream.of("WARC-Type", "WARC-Target-URI", "WARC-Record-ID", "Content-Length")
        .anyMatch(name -> headers.all(name).size() > 1)) {
      throw DamageException.cutOff();
    }
    if (length.isEmpty() || length.length() > 18 || !length.chars().allMatch(Character::isDigit)) {
      throw new DamageException("has no valid Content-Length");
    }
    return new RecordBlock(in, headers, Long.parseLong(length));
  }

  /** Reads to the end of a record. Only then is it known to be whole. */
  void end(RecordBlock block) throws IOException {
    block.skipRest();
    int breaks = 0;
    // This stops at the end of a gzip member, so that damage to the next is not laid to this one.
    while ((in.available() > 0 || in.fill() > 0) && isLineBreak(in.peek())) {
      in.skip(1);
      breaks++;
    }
    if (in.available() > 0 && !isAtRecord()) {
      if (breaks < END_BYTES) {
        throw new DamageException(RecordBlock.WRONG_LENGTH);
      }
      // The checksum, if it is near, tells whether the damage is this record's or the next one's.
      boolean inMember = gzip != null && !gzip.isBetweenMembers();
      while (inMember && in.available() < MAX_HEADER_BYTES) {
        inMember = in.fill() > 0;
      }
    }
    recovering = false;
  }

  /** Prepares to go on after damage. Returns null if it is more of the damage before. */
  WarcEntry.@Nullable Damaged recover(DamageException damage) {
    long offset = recordOffset;
    if (gzip != null && gzip.isDamaged()) {
      offset = gzip.memberOffset();
      in.discardFrom(in.end() - gzip.memberBytes());
    }
    in.rewindPastMark();
    boolean known = recovering && offset == damagedOffset;
    recovering = true;
    damagedOffset = offset;
    return known ? null : new WarcEntry.Damaged(offset, String.valueOf(damage.getMessage()));
  }

  /** Returns the offset from which another reader would read the records that are left. */
  OptionalLong position() {
    return recovering || (gzip != null && !(gzip.isBetweenMembers() && in.available() == 0))
        ? OptionalLong.empty()
        : OptionalLong.of(raw.position());
  }

  /** Tells whether any record has started, be it whole or not. */
  boolean hasFoundRecord() {
    return foundRecord;
  }

  @Override
  public void close() {
    if (gzip != null) {
      gzip.close();
    }
  }

  private MessageHeaders readHeader() throws IOException {
    if (!isAtRecord()) {
      throw in.available() < RecordStarts.PLAIN_BYTES
          ? DamageException.cutOff()
          : new DamageException("does not start with a WARC version");
    }
    foundRecord = true;
    parser.reset();
    while (!parser.isFinished()) {
      if (parser.isError() || parser.position() > MAX_HEADER_BYTES) {
        throw new DamageException("has a malformed header");
      }
      if (!in.require(1)) {
        throw DamageException.cutOff();
      }
      ByteBuffer bytes = in.peek(MAX_HEADER_BYTES);
      int start = bytes.position();
      parser.parse(bytes);
      in.skip(bytes.position() - start);
    }
    return parser.headers();
  }

  private boolean isAtRecord() throws IOException {
    return in.require(RecordStarts.PLAIN_BYTES) && in.startsWithin(RecordStarts::findPlain, 1);
  }

  private static boolean isLineBreak(byte b) {
    return b == '\r' || b == '\n';
  }

  /** Where the first bytes are damaged, the first record that can be found decides. */
  private static boolean isGzipped(RewindableInput raw) throws IOException {
    raw.require(RecordStarts.GZIP_BYTES);
    if (raw.startsWithin(RecordStarts::findGzipData, raw.available())) {
      return true;
    }
    if (raw.startsWithin(RecordStarts::findPlain, 1)) {
      return false;
    }
    raw.require(RewindableInput.LOOKBACK);
    return raw.startsWithin(RecordStarts::findGzipped, raw.available());
  }
}
