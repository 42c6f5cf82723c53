package org.sitemeta.schemas;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.avro.io.BinaryData;
import org.apache.avro.io.BinaryEncoder;

/**
 * Encodes straight into one growing array, where Avro's encoders go through a buffer and a stream.
 * A thread uses one at a time.
 */
final class ArrayEncoder extends BinaryEncoder {
  private static final int LONGEST_NUMBER = 10;

  private static final int MOST_KEPT = 64 << 10;
  private static final ThreadLocal<byte[]> SPARE = ThreadLocal.withInitial(() -> new byte[1024]);

  private byte[] bytes = SPARE.get();
  private int size;

  /** Returns the bytes, and leaves the array to this thread's next encoder. */
  byte[] finish() {
    if (bytes.length <= MOST_KEPT) {
      SPARE.set(bytes);
    }
    return Arrays.copyOf(bytes, size);
  }

  @Override
  public void writeString(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    writeInt(utf8.length);
    writeFixed(utf8, 0, utf8.length);
  }

  @Override
  public void writeBoolean(boolean value) {
    reserve(1);
    bytes[size++] = (byte) (value ? 1 : 0);
  }

  @Override
  public void writeInt(int value) {
    reserve(LONGEST_NUMBER);
    size += BinaryData.encodeInt(value, bytes, size);
  }

  @Override
  public void writeLong(long value) {
    reserve(LONGEST_NUMBER);
    size += BinaryData.encodeLong(value, bytes, size);
  }

  @Override
  public void writeFloat(float value) {
    reserve(LONGEST_NUMBER);
    size += BinaryData.encodeFloat(value, bytes, size);
  }

  @Override
  public void writeDouble(double value) {
    reserve(LONGEST_NUMBER);
    size += BinaryData.encodeDouble(value, bytes, size);
  }

  @Override
  public void writeFixed(byte[] from, int start, int length) {
    reserve(length);
    System.arraycopy(from, start, bytes, size, length);
    size += length;
  }

  @Override
  public void writeFixed(ByteBuffer from) {
    reserve(from.remaining());
    from.get(from.position(), bytes, size, from.remaining());
    size += from.remaining();
  }

  @Override
  protected void writeZero() {
    writeInt(0);
  }

  @Override
  public int bytesBuffered() {
    return 0;
  }

  @Override
  public void flush() {}

  private void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more + 256, size * 2));
    }
  }
}
