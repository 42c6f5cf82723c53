package org.sitemeta.cli.extract;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/**
 * One HTTP response in an archive, apart from its body.
 *
 * @param redirect where its Location or its meta refresh leads
 * @param failure the reason for which a live fetch of it would have failed, such as {@code
 *     http-503}; null for a page or a redirect
 * @param robotsTag the values of X-Robots-Tag, one a line
 */
record Capture(
    WebUrl url,
    Instant time,
    @Nullable String contentType,
    @Nullable String robotsTag,
    @Nullable WebUrl redirect,
    @Nullable String failure) {

  /** Tells whether its body is the document at its URL. */
  boolean isPage() {
    return redirect == null && failure == null;
  }
}
