package org.sitemeta.fetcher.archive;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.WarcEntry;

/**
 * Holds the latest pages and failures back, compressed, because a redirect, a revisit or a
 * robots.txt that concerns one may come after it.
 */
final class CaptureWindow {
  private static final byte[] NO_BODY = new byte[0];

  private final long maxBytes;
  private final Consumer<Held> sink;
  private final Map<WebUrl, Held> held = new LinkedHashMap<>();
  private long bytes;

  /**
   * The best capture of a URL.
   *
   * @param capture without its body
   * @param packed the body; null for a failure
   * @param times how often the URL was captured
   */
  record Held(Capture capture, @Nullable ByteBuffer packed, int times) {
    long size() {
      return 1_000L + capture.url().resource().length() + (packed == null ? 0 : packed.remaining());
    }

    /**
     * As in the index, an answer outranks a failure, and else the newer capture does. Dates often
     * have only seconds, so of equal ones this, the later record, does.
     */
    boolean outranks(Held other) {
      return hasFailed() == other.hasFailed()
          ? !capture.time().isBefore(other.capture.time())
          : other.hasFailed();
    }

    private boolean hasFailed() {
      return SourceDocuments.hasFailed(capture);
    }
  }

  /** The sink gets each capture when it leaves, the oldest first. */
  CaptureWindow(long maxBytes, Consumer<Held> sink) {
    this.maxBytes = maxBytes;
    this.sink = sink;
  }

  void add(Capture capture) {
    byte[] body = capture.body();
    ByteBuffer packed = capture.isPage() ? BodyCompression.pack(body, body.length) : null;
    hold(new Held(withoutBody(capture, capture.url(), capture.time()), packed, 1));
  }

  /** Returns false if the capture whose body the revisit repeats is not held. */
  boolean add(WarcEntry.Revisit revisit) {
    Held original = held.get(revisit.originalUrl());
    if (original == null || !isBodyOf(revisit, original.capture())) {
      return false;
    }
    Capture again = withoutBody(original.capture(), revisit.url(), revisit.time());
    hold(new Held(again, original.packed(), 1));
    return true;
  }

  boolean holds(WebUrl url) {
    return held.containsKey(url);
  }

  void finish() {
    releaseDownTo(0);
  }

  private static boolean isBodyOf(WarcEntry.Revisit revisit, Capture capture) {
    if (revisit.digest() != null && capture.digest() != null) {
      return capture.isPage() && revisit.digest().equals(capture.digest());
    }
    return capture.isPage() && capture.time().equals(revisit.originalTime());
  }

  private void hold(Held arrived) {
    Held known = held.get(arrived.capture().url());
    Held best = known == null || arrived.outranks(known) ? arrived : known;
    Held kept = new Held(best.capture(), best.packed(), known == null ? 1 : known.times() + 1);
    held.put(kept.capture().url(), kept);
    bytes += kept.size() - (known == null ? 0 : known.size());
    releaseDownTo(maxBytes);
  }

  private void releaseDownTo(long limit) {
    while (bytes > limit) {
      Held oldest = held.values().iterator().next();
      held.remove(oldest.capture().url());
      bytes -= oldest.size();
      sink.accept(oldest);
    }
  }

  private static Capture withoutBody(Capture capture, WebUrl url, Instant time) {
    return new Capture(
        url,
        time,
        capture.contentType(),
        capture.robotsTag(),
        null,
        capture.failure(),
        capture.truncated(),
        capture.digest(),
        NO_BODY);
  }
}
