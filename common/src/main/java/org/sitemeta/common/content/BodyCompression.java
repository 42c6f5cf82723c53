package org.sitemeta.common.content;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Packs a document's body for its one trip through Kafka. */
public final class BodyCompression {
  /** Below this, all but the quickest search costs more than carrying the bytes that it saves. */
  private static final int WORTH_SQUEEZING = 64 << 10;

  // Setting up a context costs more than packing a small body.
  private static final ThreadLocal<ZstdCompressCtx> PACKER =
      ThreadLocal.withInitial(() -> new ZstdCompressCtx().setLevel(1));
  private static final ThreadLocal<ZstdCompressCtx> QUICK_PACKER =
      ThreadLocal.withInitial(() -> new ZstdCompressCtx().setLevel(-20));
  private static final ThreadLocal<byte[]> SMALL_SPACE =
      ThreadLocal.withInitial(() -> new byte[(int) Zstd.compressBound(WORTH_SQUEEZING)]);
  private static final ThreadLocal<ZstdDecompressCtx> UNPACKER =
      ThreadLocal.withInitial(ZstdDecompressCtx::new);

  private BodyCompression() {}

  /** Returns the first bytes of the array as one Zstandard frame that states their number. */
  public static ByteBuffer pack(byte[] body, int length) {
    boolean small = length < WORTH_SQUEEZING;
    byte[] packed = small ? SMALL_SPACE.get() : new byte[(int) Zstd.compressBound(length)];
    ZstdCompressCtx packer = (small ? QUICK_PACKER : PACKER).get();
    int size = packer.compressByteArray(packed, 0, packed.length, body, 0, length);
    return ByteBuffer.wrap(Arrays.copyOf(packed, size));
  }

  /** Returns the size of the body without unpacking it; negative if the bytes are no frame. */
  public static long size(ByteBuffer packed) {
    return packed.hasRemaining() ? Zstd.getFrameContentSize(bytes(packed)) : -1;
  }

  /**
   * Returns the body.
   *
   * @throws IllegalArgumentException if the frame is damaged or holds more than the limit
   */
  public static byte[] unpack(ByteBuffer packed, int limit) {
    long size = size(packed);
    if (size < 0 || size > limit) {
      throw new IllegalArgumentException(
          size < 0 ? "the body is no Zstandard frame" : "the body exceeds " + limit + " bytes");
    }
    try {
      return UNPACKER.get().decompress(bytes(packed), (int) size);
    } catch (ZstdException e) {
      throw new IllegalArgumentException("the body is damaged: " + e.getMessage(), e);
    }
  }

  /** Returns the remaining bytes of a buffer, which are its own array where they fill it. */
  @SuppressWarnings("ByteBufferBackingArray") // The array is used only when it is all remaining.
  public static byte[] bytes(ByteBuffer buffer) {
    if (buffer.hasArray() && buffer.array().length == buffer.remaining()) {
      return buffer.array();
    }
    byte[] copy = new byte[buffer.remaining()];
    buffer.duplicate().get(copy);
    return copy;
  }
}
