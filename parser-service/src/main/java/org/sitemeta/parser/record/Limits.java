package org.sitemeta.parser.record;

import java.util.Map;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;

/**
 * What one document may cost.
 *
 * @param documentBytes after gzip is undone
 * @param links how many documents it may lead to
 */
public record Limits(int documentBytes, int adjuncts, int adjunctBytes, int nesting, int links) {
  public static final Limits DEFAULT = from(Settings.of(Map.of()));

  /** Readers keep no more of one value. Any adjunct that holds so much is cut down anyway. */
  public static final int MAX_TEXT_LENGTH = 2 << 20;

  static Limits from(Settings settings) {
    return new Limits(
        settings.get(ParserConfig.MAX_DOCUMENT_SIZE),
        settings.get(ParserConfig.MAX_ADJUNCTS),
        settings.get(ParserConfig.MAX_ADJUNCT_SIZE),
        settings.get(ParserConfig.MAX_NESTING),
        settings.get(ParserConfig.MAX_DISCOVERED_SOURCES));
  }

  /** Returns how much memory the adjuncts of one document may take together. */
  public long resultBytes() {
    return 4L * Math.max(documentBytes, 1 << 20);
  }

  /** Returns how large a document may grow by being decoded and repaired. */
  public int textBytes() {
    return Math.max(documentBytes + documentBytes / 2, 1 << 20);
  }
}
