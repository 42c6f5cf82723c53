package org.sitemeta.parser.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.parser.record.Options;

/**
 * Names the version of the parser's output, and the settings that shape it. When it changes, the
 * index has each document parsed again at its next fetch, even if the site has not changed it.
 */
final class ParserFingerprint {
  static final String VERSIONS = "output-versions.txt";

  /** A version of the output, with a hash of what it gives for the specimens. */
  record OutputVersion(int number, String specimenHash) {}

  private ParserFingerprint() {}

  static String of(Options options) {
    return current().number() + "-" + AdjunctIds.prefix(options.toString());
  }

  static OutputVersion current() {
    try (InputStream in = ParserFingerprint.class.getResourceAsStream(VERSIONS)) {
      List<String> lines =
          new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).strip().lines().toList();
      String[] last = lines.get(lines.size() - 1).split(" ", 2);
      return new OutputVersion(Integer.parseInt(last[0]), last[1]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
