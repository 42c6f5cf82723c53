package org.sitemeta.parser.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at UTF-8 eight bytes at a time. The JDK's decoder slows down after its first non-ASCII. */
public final class Utf8 {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8() {}

  /** Returns the eight bytes at an index. */
  public static long word(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, index);
  }

  /** Returns other than 0 if one of a word's bytes has this unsigned value. */
  public static long find(long word, int value) {
    long differences = word ^ (LOW_BITS * value);
    return (differences - LOW_BITS) & ~differences & HIGH_BITS;
  }

  /** Checks by table 3-7 of the Unicode Standard. */
  static boolean isValid(byte[] bytes) {
    int i = 0;
    while (i < bytes.length) {
      if (i + Long.BYTES <= bytes.length) {
        long high = word(bytes, i) & HIGH_BITS;
        if (high == 0) {
          i += Long.BYTES;
          continue;
        }
        i += Long.numberOfTrailingZeros(high) / Byte.SIZE;
      }
      int length = bytes[i] >= 0 ? 1 : sequence(bytes, i);
      if (length == 0) {
        return false;
      }
      i += length;
    }
    return true;
  }

  /** Returns the length of the sequence of several bytes at an index, or 0 if it is malformed. */
  private static int sequence(byte[] bytes, int index) {
    int lead = bytes[index] & 0xff;
    int second = Bytes.at(bytes, index + 1);
    int least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    int most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    if (lead < 0xc2 || lead > 0xf4 || second < least || second > most) {
      return 0;
    }
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (int i = 2; i < length; i++) {
      if ((Bytes.at(bytes, index + i) & 0xc0) != 0x80) {
        return 0;
      }
    }
    return length;
  }
}
