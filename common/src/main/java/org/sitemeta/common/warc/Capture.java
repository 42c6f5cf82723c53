package org.sitemeta.common.warc;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/**
 * One HTTP response in an archive: a page, a redirect or a failure.
 *
 * @param time when it was captured; the epoch if the record has no readable date
 * @param robotsTag the values of X-Robots-Tag, one a line
 * @param redirect where its Location, Refresh header or meta refresh leads
 * @param failure the reason for which a live fetch of it would have failed, such as {@code
 *     http-503} or {@code too-large}; null for a page or a redirect
 * @param truncated whether the crawler kept only the start of the body
 * @param digest its WARC-Payload-Digest, by which revisits refer to it
 * @param body without chunks and content codings. Empty unless it is a page, and for images,
 *     scripts and other media, in which there is nothing to read
 */
@SuppressWarnings("ArrayRecordComponent") // A copy of each page would protect nothing.
public record Capture(
    WebUrl url,
    Instant time,
    @Nullable String contentType,
    @Nullable String robotsTag,
    @Nullable WebUrl redirect,
    @Nullable String failure,
    boolean truncated,
    @Nullable String digest,
    byte[] body)
    implements WarcEntry {

  /** The failure of a body that is larger than the reader's limit. */
  public static final String TOO_LARGE = "too-large";

  /** Tells whether its body is the document at its URL. */
  public boolean isPage() {
    return redirect == null && failure == null;
  }
}
