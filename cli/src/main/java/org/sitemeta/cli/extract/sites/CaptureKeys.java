package org.sitemeta.cli.extract.sites;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.archives.KeyHash;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.profile.Sites;

/**
 * The hashes under which one capture is found. Whoever finds it checks the text itself.
 *
 * @param site {@link #NONE} unless it is a home page
 * @param digest {@link #NONE} unless a revisit could refer to its body
 */
record CaptureKeys(long url, long site, long digest, long time) {
  static final int BYTES = 4 * Long.BYTES;
  static final long NONE = 0;

  static CaptureKeys of(StoredCapture capture) {
    String site = siteOf(capture.url());
    String digest = capture.digest();
    return new CaptureKeys(
        ofUrl(capture.url()),
        site == null ? NONE : ofSite(site),
        digest == null ? NONE : ofDigest(digest),
        capture.time().toEpochMilli());
  }

  /** Returns the site whose home page this is, or null. */
  static @Nullable String siteOf(WebUrl url) {
    return url.resource().equals("/") && Domains.find(url.host()) != null
        ? Sites.of(url.host())
        : null;
  }

  static long ofUrl(WebUrl url) {
    return KeyHash.of(url.toString());
  }

  static long ofSite(String site) {
    return KeyHash.of("site " + site);
  }

  static long ofDigest(String digest) {
    return KeyHash.of("digest " + digest);
  }

  static CaptureKeys read(ByteBuffer bytes) {
    return new CaptureKeys(bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong());
  }

  ByteBuffer write(ByteBuffer bytes) {
    return bytes.putLong(url).putLong(site).putLong(digest).putLong(time);
  }
}
