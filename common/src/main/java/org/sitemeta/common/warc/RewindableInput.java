package org.sitemeta.common.warc;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A buffer over a stream that keeps what was read since a mark. Damage shows only after the reader
 * has run into the records behind it, and those must be read again.
 */
final class RewindableInput {
  /** How far back it is sure to go. */
  static final int LOOKBACK = 4 << 20;

  private static final int READ_BYTES = 64 << 10;

  /** As an input stream, except that it may return 0 to show where a gzip member ends. */
  interface Source {
    int read(byte[] into, int offset, int length) throws IOException;
  }

  /** Finds where something starts in bytes that are valid up to a limit. */
  interface Pattern {
    /** Returns the first such offset from {@code from} and before {@code to}, or else -1. */
    int find(byte[] bytes, int from, int to, int limit);
  }

  private final Source source;
  private byte[] buffer = new byte[2 * READ_BYTES];
  private int next;
  private int limit;

  /** The position in the stream of the buffer's first byte. */
  private long base;

  private long mark;

  RewindableInput(Source source) {
    this.source = source;
  }

  long position() {
    return base + next;
  }

  int available() {
    return limit - next;
  }

  /** Returns a view of the next bytes that are at hand. It is valid until more are read. */
  ByteBuffer peek(long atMost) {
    return ByteBuffer.wrap(buffer, next, (int) Math.min(atMost, available()));
  }

  byte peek() {
    return buffer[next];
  }

  void skip(int count) {
    next += count;
  }

  void mark() {
    mark = position();
  }

  /** Goes back to the byte after the mark, or as near to it as is kept. */
  void rewindPastMark() {
    next = (int) Math.min(limit, Math.max(0, mark + 1 - base));
  }

  /** Forgets the bytes from a position on, but none before the mark. */
  void discardFrom(long position) {
    limit = (int) Math.min(limit, Math.max(0, Math.max(position, mark) - base));
    next = Math.min(next, limit);
  }

  /** Reads once from the source, and returns what that did. */
  int fill() throws IOException {
    if (buffer.length - limit < READ_BYTES) {
      makeRoom();
    }
    int count = source.read(buffer, limit, READ_BYTES);
    limit += Math.max(0, count);
    return count;
  }

  /** Has so many bytes at hand, and returns false if the stream ends before. */
  boolean require(int count) throws IOException {
    while (available() < count) {
      if (fill() < 0) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the pattern starts within the next bytes that are at hand. */
  boolean startsWithin(Pattern pattern, int count) {
    return distanceTo(pattern, count) >= 0;
  }

  /** Returns how far ahead the pattern is found among the next bytes; negative if it is not. */
  int distanceTo(Pattern pattern, int count) {
    return pattern.find(buffer, next, next + count, limit) - next;
  }

  /** Skips to where a pattern of at most this length starts, or to the end and returns false. */
  boolean skipTo(Pattern pattern, int length) throws IOException {
    while (true) {
      mark();
      boolean more = require(length);
      int to = more ? limit - length + 1 : limit;
      int found = pattern.find(buffer, next, to, limit);
      next = found < 0 ? to : found;
      if (found >= 0 || !more) {
        return found >= 0;
      }
    }
  }

  /** Returns the position after the last byte that is at hand. */
  long end() {
    return base + limit;
  }

  private void makeRoom() {
    int keepFrom = (int) Math.min(next, Math.max(0, Math.max(mark - base, next - LOOKBACK)));
    int kept = limit - keepFrom;
    int needed = kept + Math.max(READ_BYTES, kept / 2);
    byte[] target = needed > buffer.length ? new byte[2 * kept + READ_BYTES] : buffer;
    System.arraycopy(buffer, keepFrom, target, 0, kept);
    buffer = target;
    base += keepFrom;
    next -= keepFrom;
    limit = kept;
  }
}
