package org.sitemeta.fetcher.visit;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.content.BodyHash;
import org.sitemeta.common.content.GzipBody;
import org.sitemeta.common.content.RefreshRedirect;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.http.Response;

/** What a body turns out to be. */
sealed interface BodyResult {
  /** A page that only redirects, by a refresh. */
  record Redirect(WebUrl to) implements BodyResult {}

  /**
   * A document.
   *
   * @param hash null if the parser works it out
   * @param packed null if the stored result has the same hash
   */
  record Content(@Nullable String hash, @Nullable ByteBuffer packed) implements BodyResult {}

  static BodyResult of(WebUrl url, Response response, byte[] body, @Nullable String knownHash) {
    WebUrl to = RefreshRedirect.find(url, response.contentType(), response.refresh(), body);
    if (to != null) {
      return new Redirect(to);
    }
    String hash = BodyHash.of(body, response.robotsTag());
    return new Content(
        hash, hash.equals(knownHash) ? null : BodyCompression.pack(body, body.length));
  }

  /**
   * Takes a gzipped body as it came, and inflates only its start. Returns null if it has to be
   * decoded whole: it is no plain gzip, looks damaged or too large, is small enough to be a
   * redirect's stub, or may be unchanged.
   */
  static @Nullable BodyResult ofGzip(
      WebUrl url, Response response, @Nullable String knownHash, int maxDocument) {
    GzipBody gzip = response.gzip();
    if (gzip == null
        || gzip.statedSize() <= RefreshRedirect.MAX_STUB_BYTES
        || gzip.statedSize() > Math.min(maxDocument, GzipBody.MAX_SIZE)
        || (knownHash != null && gzip.mayHaveHash(knownHash))
        || gzip.mayHaveSeveralMembers()) {
      return null;
    }
    byte[] start;
    try {
      start = gzip.start(RefreshRedirect.META_WINDOW);
    } catch (IOException e) {
      return null;
    }
    if (start.length < RefreshRedirect.META_WINDOW || GzipBody.of(start) != null) {
      return null;
    }
    WebUrl to = RefreshRedirect.findInLarge(url, response.contentType(), response.refresh(), start);
    return to != null ? new Redirect(to) : new Content(null, gzip.packed());
  }
}
