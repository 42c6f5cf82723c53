package org.sitemeta.index.store.database;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdDictCompress;
import com.github.luben.zstd.ZstdDictDecompress;
import java.nio.ByteBuffer;
import org.apache.avro.specific.SpecificRecordBase;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.Topic;

/**
 * The column {@code body} of adjuncts and profiles: a topic's value with a bundled schema id, as it
 * is or as a Zstandard frame with the {@link BodyDictionary}. The first byte tells which.
 * Thread-safe.
 */
public final class BodyCodec<T extends SpecificRecordBase> {

  public static final BodyCodec<Adjunct> ADJUNCTS =
      new BodyCodec<>(Topic.RECORDS, Codec.records(BundledSchemas.INSTANCE));
  public static final BodyCodec<Profile> PROFILES =
      new BodyCodec<>(Topic.PROFILES, Codec.profiles(BundledSchemas.INSTANCE));

  private static final int MIN_COMPRESSED = 200;

  /**
   * PostgreSQL compresses a larger body itself, and still tells its true length, by which batches
   * are bounded.
   */
  private static final int MAX_COMPRESSED = 8 << 10;

  private static final ZstdDictCompress FOR_WRITING =
      new ZstdDictCompress(BodyDictionary.bytes(), 3);
  private static final ZstdDictDecompress FOR_READING =
      new ZstdDictDecompress(BodyDictionary.bytes());
  private static final ThreadLocal<ZstdCompressCtx> COMPRESSOR =
      ThreadLocal.withInitial(() -> new ZstdCompressCtx().loadDict(FOR_WRITING));
  private static final ThreadLocal<ZstdDecompressCtx> DECOMPRESSOR =
      ThreadLocal.withInitial(() -> new ZstdDecompressCtx().loadDict(FOR_READING));

  private final int schemaId;
  private final Codec<T> codec;

  private BodyCodec(Topic topic, Codec<T> codec) {
    schemaId = BundledSchemas.INSTANCE.idOf(topic);
    this.codec = codec;
  }

  /** Returns the body without compression. */
  public byte[] encode(T value) {
    return codec.encode(value);
  }

  /** Returns what to store for an encoded body. */
  public static byte[] compress(byte[] body) {
    if (body.length < MIN_COMPRESSED || body.length > MAX_COMPRESSED) {
      return body;
    }
    byte[] frame = COMPRESSOR.get().compress(body);
    return frame.length < body.length ? frame : body;
  }

  /** Returns the length of a stored body without compression. */
  public static long length(byte[] stored) {
    return isCompressed(stored) ? Zstd.getFrameContentSize(stored) : stored.length;
  }

  public T decode(byte[] stored) {
    return codec.decode(decompress(stored));
  }

  /** Returns a topic's value, for which it may use the array. A row may have an earlier schema. */
  public byte[] toMessage(byte[] stored, int registryId) {
    byte[] body = decompress(stored);
    byte[] value = ByteBuffer.wrap(body).getInt(1) == schemaId ? body : encode(codec.decode(body));
    ByteBuffer.wrap(value).putInt(1, registryId);
    return value;
  }

  private static byte[] decompress(byte[] stored) {
    if (!isCompressed(stored)) {
      return stored;
    }
    long length = length(stored);
    if (length < 0 || length > MAX_COMPRESSED) {
      throw new IllegalArgumentException("a stored body is damaged");
    }
    return DECOMPRESSOR.get().decompress(stored, (int) length);
  }

  private static boolean isCompressed(byte[] stored) {
    return stored.length > 0 && stored[0] != 0;
  }
}
