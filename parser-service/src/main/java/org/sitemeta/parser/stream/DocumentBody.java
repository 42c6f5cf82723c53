package org.sitemeta.parser.stream;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.content.BodyHash;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.content.GzipBody;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.schemas.Fetch;

/** Unpacks a document's body, which is our own Zstandard frame or the gzip that its server sent. */
final class DocumentBody {
  private DocumentBody() {}

  /** Returns the size that the body states; negative if it is in neither form. */
  static long size(ByteBuffer packed) {
    GzipBody gzip = GzipBody.of(BodyCompression.bytes(packed));
    return gzip != null ? gzip.statedSize() : BodyCompression.size(packed);
  }

  /**
   * Returns the body. The fetcher has not inflated a gzip, so this completes its result: with the
   * hash, or as a failure if it is damaged, and then returns null.
   *
   * @throws InvalidMessageException if a frame of our own is damaged
   */
  static byte @Nullable [] unpack(Fetch fetch, ByteBuffer packed, int limit) {
    GzipBody gzip = GzipBody.of(BodyCompression.bytes(packed));
    if (gzip == null) {
      return unpackFrame(packed, limit);
    }
    try {
      byte[] body = gzip.inflate();
      fetch.setBodyHash(BodyHash.of(body, fetch.getRobotsTag()));
      return body;
    } catch (EOFException e) {
      markFailed(fetch, "cut-off", "the compressed body ends too soon");
    } catch (IOException e) {
      markFailed(fetch, "bad-encoding", "cannot decompress the body: " + e.getMessage());
    }
    return null;
  }

  private static byte[] unpackFrame(ByteBuffer packed, int limit) {
    try {
      return BodyCompression.unpack(packed, limit);
    } catch (IllegalArgumentException e) {
      throw new InvalidMessageException(String.valueOf(e.getMessage()), e);
    }
  }

  private static void markFailed(Fetch fetch, String reason, String message) {
    fetch.setResult(FetchResults.FAILED);
    fetch.setReason(reason);
    fetch.setMessage(message);
    fetch.setEtag(null);
    fetch.setLastModified(null);
    fetch.setFallback(false);
    fetch.setCause(null);
  }
}
