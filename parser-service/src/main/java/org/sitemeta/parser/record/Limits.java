package org.sitemeta.parser.record;

import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/**
 * What one document may cost.
 *
 * @param documentBytes after gzip is undone
 * @param links how many documents it may lead to
 */
public record Limits(int documentBytes, int adjuncts, int adjunctBytes, int nesting, int links) {
  public static final Limits DEFAULT = new Limits(64 << 20, 200_000, 900 << 10, 200, 200);

  static Limits from(Settings settings) {
    return new Limits(
        size(settings, "max-document-size", DEFAULT.documentBytes, 1 << 30),
        settings.integer("max-adjuncts", DEFAULT.adjuncts, 1, 10_000_000),
        size(settings, "max-adjunct-size", DEFAULT.adjunctBytes, DEFAULT.adjunctBytes),
        settings.integer("max-nesting", DEFAULT.nesting, 8, 500),
        settings.integer("max-discovered-sources", DEFAULT.links, 0, 2_000));
  }

  /** Returns how much memory the adjuncts of one document may take together. */
  public long resultBytes() {
    return 4L * Math.max(documentBytes, 1 << 20);
  }

  /** Returns how large a document may grow by being decoded and repaired. */
  public int textBytes() {
    return Math.max(documentBytes + documentBytes / 2, 1 << 20);
  }

  private static int size(Settings settings, String name, int fallback, int most) {
    long size = settings.bytes(name, fallback);
    if (size < 1024 || size > most) {
      throw new SettingException(
          "%s is %d bytes: expected 1KiB to %dKiB"
              .formatted(Settings.variable(name), size, most >> 10));
    }
    return (int) size;
  }
}
