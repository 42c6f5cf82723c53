package org.sitemeta.common.warc;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Inflates one gzip member after another. Unlike the JDK's stream it shows where each ends, and
 * after a damaged one goes on with the next that holds a record.
 */
final class GzipMembers implements RewindableInput.Source, AutoCloseable {
  private static final int TRAILER_BYTES = 8;

  /** An extra field of the greatest length, and a file name. */
  private static final int MAX_HEADER_BYTES = 68 << 10;

  private enum State {
    BETWEEN_MEMBERS,
    IN_MEMBER,
    DAMAGED
  }

  private final RewindableInput in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private State state = State.BETWEEN_MEMBERS;
  private long memberOffset;
  private long memberBytes;

  GzipMembers(RewindableInput in) {
    this.in = in;
  }

  /** Returns 0 once at the end of each member, after its checksum has been verified. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (state == State.DAMAGED) {
      in.rewindPastMark();
      in.skipTo(RecordStarts::findGzipped, RecordStarts.GZIP_BYTES);
      state = State.BETWEEN_MEMBERS;
    }
    try {
      return state == State.IN_MEMBER || startMember() ? inflate(into, offset, length) : -1;
    } catch (DamageException e) {
      state = State.DAMAGED;
      throw e;
    }
  }

  boolean isBetweenMembers() {
    return state == State.BETWEEN_MEMBERS;
  }

  boolean isDamaged() {
    return state == State.DAMAGED;
  }

  /** Returns where the latest member starts among the compressed bytes. */
  long memberOffset() {
    return memberOffset;
  }

  /** Returns how many bytes the latest member has given. */
  long memberBytes() {
    return memberBytes;
  }

  @Override
  public void close() {
    inflater.end();
  }

  private boolean startMember() throws IOException {
    // Tapes and some writers pad with zeros.
    for (in.mark(); in.require(1) && in.peek() == 0; in.mark()) {
      in.skip(1);
    }
    if (in.available() == 0) {
      return false;
    }
    memberOffset = in.position();
    memberBytes = 0;
    int header = headerLength(RecordStarts.GZIP_BYTES);
    header = header >= 0 ? header : headerLength(MAX_HEADER_BYTES);
    if (header < 0) {
      throw new DamageException("has no whole gzip header");
    }
    in.skip(header);
    inflater.reset();
    crc.reset();
    state = State.IN_MEMBER;
    return true;
  }

  /** Looks at just so many bytes, so that the result does not depend on how the stream comes. */
  private int headerLength(int atMost) throws IOException {
    in.require(atMost);
    return in.distanceTo(RecordStarts::findGzipData, Math.min(atMost, in.available()));
  }

  private int inflate(byte[] into, int offset, int length) throws IOException {
    while (!inflater.finished()) {
      boolean more = in.require(1);
      ByteBuffer input = in.peek(Integer.MAX_VALUE);
      int before = input.remaining();
      int count;
      try {
        inflater.setInput(input);
        count = inflater.inflate(into, offset, length);
      } catch (DataFormatException e) {
        throw new DamageException("cannot be decompressed (" + e.getMessage() + ")");
      }
      in.skip(before - input.remaining());
      if (count > 0) {
        crc.update(into, offset, count);
        memberBytes += count;
        return count;
      }
      if (!more) {
        throw DamageException.cutOff();
      }
    }
    endMember();
    return 0;
  }

  private void endMember() throws IOException {
    if (!in.require(TRAILER_BYTES)) {
      throw DamageException.cutOff();
    }
    ByteBuffer trailer = in.peek(TRAILER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    if (trailer.getInt() != (int) crc.getValue() || trailer.getInt() != (int) memberBytes) {
      throw new DamageException("fails its gzip checksum");
    }
    in.skip(TRAILER_BYTES);
    state = State.BETWEEN_MEMBERS;
  }
}
