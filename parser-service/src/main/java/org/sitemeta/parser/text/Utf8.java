package org.sitemeta.parser.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/** Looks at UTF-8 eight bytes at a time. The JDK's decoder slows down after its first non-ASCII. */
public final class Utf8 {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int LONG = 64;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8() {}

  /** Returns the eight bytes at an index. */
  public static long word(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, index);
  }

  /**
   * Returns other than 0 if one of a word's bytes has this unsigned value. The lowest bit that is
   * set is in the first such byte.
   */
  public static long find(long word, int value) {
    long differences = word ^ (LOW_BITS * value);
    return (differences - LOW_BITS) & ~differences & HIGH_BITS;
  }

  /** As {@link String#getBytes}, which takes a text byte by byte if it has one accented letter. */
  public static byte[] encode(String text) {
    if (text.length() < LONG || !seemsLatin1(text)) {
      return text.getBytes(UTF_8);
    }
    byte[] latin1 = text.getBytes(ISO_8859_1);
    int wide = 0;
    long marks = 0;
    int i = 0;
    for (; i <= latin1.length - Long.BYTES; i += Long.BYTES) {
      long word = word(latin1, i);
      wide += Long.bitCount(word & HIGH_BITS);
      marks |= find(word, '?');
    }
    for (; i < latin1.length; i++) {
      wide += latin1[i] >>> 31;
      marks |= latin1[i] == '?' ? 1 : 0;
    }
    // A question mark may stand for a character beyond Latin-1.
    if (marks != 0) {
      return text.getBytes(UTF_8);
    }
    return wide == 0 ? latin1 : widen(latin1, wide);
  }

  /** Tells by a sample, which spares most text in other scripts a vain copy. */
  static boolean seemsLatin1(String text) {
    return (text.charAt(1) | text.charAt(text.length() / 2)) <= 0xff;
  }

  private static byte[] widen(byte[] latin1, int wide) {
    byte[] utf8 = new byte[latin1.length + wide];
    int from = 0;
    for (int done = 0; done < wide; done++) {
      int at = asciiEnd(latin1, from);
      System.arraycopy(latin1, from, utf8, from + done, at - from);
      utf8[at + done] = (byte) (0xc0 | ((latin1[at] & 0xff) >> 6));
      utf8[at + done + 1] = (byte) (latin1[at] & 0xbf);
      from = at + 1;
    }
    System.arraycopy(latin1, from, utf8, from + wide, latin1.length - from);
    return utf8;
  }

  /** Returns where the next byte outside ASCII is, or the length. */
  static int asciiEnd(byte[] bytes, int from) {
    int i = from;
    for (; i <= bytes.length - Long.BYTES; i += Long.BYTES) {
      long high = word(bytes, i) & HIGH_BITS;
      if (high != 0) {
        return i + Long.numberOfTrailingZeros(high) / Byte.SIZE;
      }
    }
    while (i < bytes.length && bytes[i] >= 0) {
      i++;
    }
    return i;
  }

  /** Checks by table 3-7 of the Unicode Standard. */
  static boolean isValid(byte[] bytes) {
    int i = asciiEnd(bytes, 0);
    while (i < bytes.length) {
      int length = sequence(bytes, i);
      if (length == 0) {
        return false;
      }
      i = asciiEnd(bytes, i + length);
    }
    return true;
  }

  /** Counts the well-formed sequences of several bytes, and the bytes that belong to none. */
  record Census(int sequences, int strayBytes) {}

  static Census census(byte[] bytes) {
    int sequences = 0;
    int strayBytes = 0;
    for (int i = asciiEnd(bytes, 0); i < bytes.length; ) {
      int length = sequence(bytes, i);
      sequences += length > 0 ? 1 : 0;
      strayBytes += length > 0 ? 0 : 1;
      i = asciiEnd(bytes, i + Math.max(1, length));
    }
    return new Census(sequences, strayBytes);
  }

  /** Returns valid UTF-8, with each stray byte read in a single-byte encoding. */
  static byte[] withStrayBytesAs(Charset charset, byte[] bytes) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length + 64);
    int copied = 0;
    for (int i = asciiEnd(bytes, 0); i < bytes.length; ) {
      int length = sequence(bytes, i);
      if (length == 0) {
        out.write(bytes, copied, i - copied);
        out.writeBytes(new String(bytes, i, 1, charset).getBytes(UTF_8));
        copied = i + 1;
      }
      i = asciiEnd(bytes, i + Math.max(1, length));
    }
    out.write(bytes, copied, bytes.length - copied);
    return out.toByteArray();
  }

  /** Returns the length of the sequence of several bytes at an index, or 0 if it is malformed. */
  private static int sequence(byte[] bytes, int index) {
    int leadByte = bytes[index] & 0xff;
    int second = Bytes.at(bytes, index + 1);
    int least = leadByte == 0xe0 ? 0xa0 : leadByte == 0xf0 ? 0x90 : 0x80;
    int most = leadByte == 0xed ? 0x9f : leadByte == 0xf4 ? 0x8f : 0xbf;
    if (leadByte < 0xc2 || leadByte > 0xf4 || second < least || second > most) {
      return 0;
    }
    int length = leadByte < 0xe0 ? 2 : leadByte < 0xf0 ? 3 : 4;
    for (int i = 2; i < length; i++) {
      if ((Bytes.at(bytes, index + i) & 0xc0) != 0x80) {
        return 0;
      }
    }
    return length;
  }
}
