package org.sitemeta.common.content;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A body in the gzip that its server sent, which only the parser inflates. Until then its size and
 * checksum are the server's word (RFC 1952, section 2.3.1).
 */
public final class GzipBody {
  /** No more is ever inflated, whatever a body states. */
  public static final int MAX_SIZE = 2 << 20;

  private static final int HEADER_AND_TRAILER = 18;
  private static final int START_BUFFER = 4 << 10;

  private final byte[] bytes;

  private GzipBody(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns null if the bytes do not begin as gzip does. */
  public static @Nullable GzipBody of(byte[] bytes) {
    return bytes.length > HEADER_AND_TRAILER && beginsAt(bytes, 0) ? new GzipBody(bytes) : null;
  }

  /** Returns the bytes as they came. */
  public ByteBuffer packed() {
    return ByteBuffer.wrap(bytes);
  }

  /** Returns the size that it states. That of a body that was cut off is any number. */
  public long statedSize() {
    return Integer.toUnsignedLong(trailer(4));
  }

  /** Tells whether it may be several files in a row, of which the trailer describes the last. */
  public boolean mayHaveSeveralMembers() {
    for (int at = 1; at < bytes.length - 2; at++) {
      if (beginsAt(bytes, at)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the checksum that it states agrees with a {@link BodyHash}. */
  public boolean mayHaveHash(String hash) {
    return BodyHash.hasCrc(hash, trailer(8));
  }

  /** Inflates only the first bytes. */
  public byte[] start(int length) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), START_BUFFER)) {
      return in.readNBytes(length);
    }
  }

  /**
   * Returns the body, whose size and checksum have then been checked.
   *
   * @throws java.io.EOFException if it was cut off
   * @throws IOException if it is damaged in another way
   */
  public byte[] inflate() throws IOException {
    byte[] body = new byte[(int) Math.min(statedSize(), MAX_SIZE)];
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), bytes.length)) {
      int size = in.readNBytes(body, 0, body.length);
      // What was taken for the trailer may be the end of a cut-off body, or padding after it.
      byte[] rest = in.readNBytes(MAX_SIZE + 1 - size);
      if (size + rest.length > MAX_SIZE) {
        throw new ZipException("it holds more than it states");
      }
      if (size == body.length && rest.length == 0) {
        return body;
      }
      byte[] whole = Arrays.copyOf(body, size + rest.length);
      System.arraycopy(rest, 0, whole, size, rest.length);
      return whole;
    }
  }

  private int trailer(int fromEnd) {
    return packed().order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - fromEnd);
  }

  private static boolean beginsAt(byte[] bytes, int at) {
    return bytes[at] == 0x1f && bytes[at + 1] == (byte) 0x8b && bytes[at + 2] == 8;
  }
}
