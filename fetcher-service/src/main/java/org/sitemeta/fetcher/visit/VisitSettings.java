package org.sitemeta.fetcher.visit;

import java.time.Duration;
import java.util.function.IntSupplier;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;

/**
 * How sites are treated.
 *
 * @param maxMessageBytes what the documents topic takes, which is known once Kafka has answered
 */
record VisitSettings(
    Duration hostDelay, int maxRedirects, int maxDocument, IntSupplier maxMessageBytes) {
  /** Room in a message for all but the body. */
  private static final int ENVELOPE = 32 << 10;

  static VisitSettings from(Settings settings, IntSupplier maxMessageBytes) {
    return new VisitSettings(
        settings.get(FetcherConfig.HOST_DELAY),
        settings.get(FetcherConfig.MAX_REDIRECTS),
        settings.get(ParserConfig.MAX_DOCUMENT_SIZE),
        maxMessageBytes);
  }

  /** Returns the most bytes that a compressed body may have. */
  int maxPacked() {
    return maxMessageBytes.getAsInt() - ENVELOPE;
  }
}
