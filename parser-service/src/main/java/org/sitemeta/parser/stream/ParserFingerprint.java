package org.sitemeta.parser.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.parser.record.Options;

/** Names the release and the settings that read a document. When it changes, all is read again. */
final class ParserFingerprint {
  private ParserFingerprint() {}

  static String of(Options options) {
    try (InputStream in = ParserFingerprint.class.getResourceAsStream("version.txt")) {
      String version = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).strip();
      return version + '-' + AdjunctIds.prefix(options.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
