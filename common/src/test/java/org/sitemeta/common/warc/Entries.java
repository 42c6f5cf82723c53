package org.sitemeta.common.warc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads a whole archive for a test. */
final class Entries {
  static final int MAX_BYTES = 1 << 20;

  private Entries() {}

  static List<WarcEntry> of(byte[] archive) throws IOException {
    List<WarcEntry> entries = new ArrayList<>();
    try (var reader =
        new CaptureReader(
            new ByteArrayInputStream(archive), MAX_BYTES, url -> !url.host().equals("skip.test"))) {
      for (WarcEntry entry = reader.next(); entry != null; entry = reader.next()) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /** Returns each capture's body, redirect or failure, and a word for any other entry. */
  static List<String> texts(byte[] archive) throws IOException {
    return of(archive).stream().map(Entries::text).toList();
  }

  private static String text(WarcEntry entry) {
    if (entry instanceof Capture capture) {
      return capture.isPage()
          ? new String(capture.body(), UTF_8)
          : Objects.toString(capture.redirect(), capture.failure());
    }
    return entry instanceof WarcEntry.Skipped ? entry.toString() : entry.getClass().getSimpleName();
  }
}
