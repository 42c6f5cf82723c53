package org.sitemeta.common.warc;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/** What one record of an archive turned out to be. */
public sealed interface WarcEntry
    permits Capture, WarcEntry.Revisit, WarcEntry.Damaged, WarcEntry.Skipped {

  /**
   * Says that at this time the URL served the body of an earlier capture, which may be in another
   * archive. An answer of 304 is one too.
   *
   * @param originalUrl the earlier capture's URL; its own where the record names none
   * @param originalTime the earlier capture's time, if the record names it
   * @param digest the body's WARC-Payload-Digest, if the record says that it is identical
   */
  record Revisit(
      WebUrl url,
      Instant time,
      WebUrl originalUrl,
      @Nullable Instant originalTime,
      @Nullable String digest)
      implements WarcEntry {}

  /**
   * A record that is lost.
   *
   * @param offset where in the stream it starts; in a gzipped one, where its member does
   * @param cause completes "the record …", such as {@code is cut off}
   */
  record Damaged(long offset, String cause) implements WarcEntry {}

  /** A record that was passed over. */
  enum Skipped implements WarcEntry {
    /** A response or revisit whose URL was not wanted. */
    FILTERED,
    /** A request, metadata, or a response that lacks the start of its body. */
    OTHER
  }
}
