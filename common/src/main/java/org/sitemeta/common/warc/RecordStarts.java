package org.sitemeta.common.warc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Finds where a record seems to start, in the middle of an archive. It may be wrong: a record's
 * body can hold another archive.
 */
public final class RecordStarts {
  /** Enough to see a gzip header, the first block's code tables and the start of its text. */
  public static final int GZIP_BYTES = 2048;

  /** The length of {@code WARC/1.0} and the byte after it. */
  static final int PLAIN_BYTES = 9;

  private static final byte[] VERSION = "WARC/1.".getBytes(US_ASCII);
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private RecordStarts() {}

  /** Returns the first offset in a range at which a version line starts, or else -1. */
  public static int findPlain(byte[] bytes, int from, int to, int limit) {
    for (int at = from; at < to && at + PLAIN_BYTES <= limit; at++) {
      if (bytes[at] == 'W'
          && Arrays.equals(bytes, at, at + VERSION.length, VERSION, 0, VERSION.length)
          && (bytes[at + PLAIN_BYTES - 1] == '\r' || bytes[at + PLAIN_BYTES - 1] == '\n')) {
        return at;
      }
    }
    return -1;
  }

  /** Returns the first offset in a range at which a gzip member starts with a record, or -1. */
  public static int findGzipped(byte[] bytes, int from, int to, int limit) {
    for (int at = from; at < to; at++) {
      if (bytes[at] == 0x1f && inflatesToRecord(bytes, at, Math.min(limit, at + GZIP_BYTES))) {
        return at;
      }
    }
    return -1;
  }

  /** Returns where the data of a gzip member starts (RFC 1952, 2.3), or -1 for no whole header. */
  static int findGzipData(byte[] bytes, int start, int to, int limit) {
    if (limit - start < 12
        || bytes[start] != 0x1f
        || bytes[start + 1] != (byte) 0x8b
        || bytes[start + 2] != 8) {
      return -1;
    }
    int flags = bytes[start + 3];
    int at = start + 10;
    if ((flags & HAS_EXTRA) != 0) {
      at += 2 + (bytes[at] & 0xff) + ((bytes[at + 1] & 0xff) << 8);
    }
    for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; at++) {
      if (at >= to) {
        return -1;
      }
      texts -= bytes[at] == 0 ? 1 : 0;
    }
    at += (flags & HAS_HEADER_CRC) != 0 ? 2 : 0;
    return at <= to ? at : -1;
  }

  private static boolean inflatesToRecord(byte[] bytes, int start, int limit) {
    int data = findGzipData(bytes, start, limit, limit);
    if (data < 0) {
      return false;
    }
    Inflater inflater = new Inflater(true);
    try {
      byte[] text = new byte[PLAIN_BYTES];
      inflater.setInput(bytes, data, limit - data);
      return findPlain(text, 0, 1, inflater.inflate(text)) == 0;
    } catch (DataFormatException e) {
      return false;
    } finally {
      inflater.end();
    }
  }
}
