package org.sitemeta.fetcher.visit;

import java.time.Duration;
import java.util.function.IntSupplier;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;

/**
 * How sites are treated.
 *
 * @param maxMessageBytes what the documents topic takes, which is known once Kafka has answered
 */
record VisitSettings(
    Duration hostDelay,
    int maxRedirects,
    int maxDocument,
    boolean passGzip,
    IntSupplier maxMessageBytes) {
  /** Room in a message for all but the body. */
  private static final int ENVELOPE = 32 << 10;

  static VisitSettings from(Settings settings, IntSupplier maxMessageBytes) {
    return new VisitSettings(
        settings.get(FetcherConfig.HOST_DELAY),
        settings.get(FetcherConfig.MAX_REDIRECTS),
        settings.get(ParserConfig.MAX_DOCUMENT_SIZE),
        // A parser that cannot read gzip waits at a document's unknown schema until it is upgraded.
        // Through a registry it would learn that schema, and make a dead letter of the document.
        settings
            .get(FetcherConfig.PASS_GZIP)
            .orElse(settings.get(MessagingConfig.REGISTRY_URL).isEmpty()),
        maxMessageBytes);
  }

  /** Returns the most bytes that a compressed body may have. */
  int maxPacked() {
    return maxMessageBytes.getAsInt() - ENVELOPE;
  }
}
