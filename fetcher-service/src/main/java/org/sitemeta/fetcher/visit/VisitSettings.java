package org.sitemeta.fetcher.visit;

import java.time.Duration;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.net.Limits;

/**
 * How sites are treated.
 *
 * @param maxPacked the most bytes that a compressed body may have
 */
record VisitSettings(Duration hostDelay, int maxRedirects, int maxDocument, int maxPacked) {
  /** Room in a message for all but the body. */
  private static final int ENVELOPE = 32 << 10;

  static VisitSettings from(Settings settings, int maxMessageBytes) {
    return new VisitSettings(
        Limits.delay(settings, "fetch.host-delay", Duration.ofSeconds(1)),
        settings.integer("fetch.max-redirects", 5, 0, 20),
        Limits.size(settings, "max-document-size", 64 << 20),
        maxMessageBytes - ENVELOPE);
  }
}
