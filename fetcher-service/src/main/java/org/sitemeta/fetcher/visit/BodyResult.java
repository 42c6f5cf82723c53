package org.sitemeta.fetcher.visit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.http.Response;

/** What a body turns out to be. */
sealed interface BodyResult {
  /** A page that only redirects, by a refresh. */
  record Redirect(WebUrl to) implements BodyResult {}

  /** A document. It is not packed if the stored result has the same hash. */
  record Content(String hash, @Nullable ByteBuffer packed) implements BodyResult {}

  static BodyResult of(WebUrl url, Response response, byte[] body, @Nullable String knownHash) {
    WebUrl to = RefreshRedirect.find(url, response.contentType(), response.refresh(), body);
    if (to != null) {
      return new Redirect(to);
    }
    // The parser reads X-Robots-Tag too, so a change of it is a change of the document.
    String robotsTag = response.robotsTag();
    String hash = hash(body) + (robotsTag == null ? "" : "-" + hash(robotsTag.getBytes(UTF_8)));
    return new Content(
        hash, hash.equals(knownHash) ? null : BodyCompression.pack(body, body.length));
  }

  /**
   * Two checksums and the length. They cost next to nothing, and need not be cryptographic: a site
   * that forges a collision only hides its own change.
   */
  private static String hash(byte[] body) {
    CRC32 one = new CRC32();
    CRC32C other = new CRC32C();
    one.update(body);
    other.update(body);
    return HexFormat.of().toHexDigits((one.getValue() << 32) | other.getValue())
        + Integer.toHexString(body.length);
  }
}
