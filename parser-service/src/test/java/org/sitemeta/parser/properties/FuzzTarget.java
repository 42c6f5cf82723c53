package org.sitemeta.parser.properties;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sitemeta.testing.Specimen;
import org.sitemeta.testing.Specimen.Item;

/** Jazzer's way into the parser of one specimen. {@code parser-service/fuzz} runs it. */
public final class FuzzTarget {
  private static Specimen specimen;

  private FuzzTarget() {}

  /** Writes each specimen into a folder of its own, as the start of its corpus. */
  public static void main(String[] args) throws IOException {
    for (Specimen each : Specimen.values()) {
      Path corpus = Files.createDirectories(Path.of(args[0], each.label()));
      List<Item> items = List.of(new Item(1, "Té", "a & b"), new Item(2, "c", "d"));
      Files.writeString(corpus.resolve("specimen"), each.document(items), UTF_8);
    }
  }

  public static void fuzzerInitialize(String[] args) {
    specimen = Specimen.valueOf(args[0].toUpperCase(Locale.ROOT).replace('-', '_'));
    // Loading and instrumenting the classes must not count as the first input's time.
    fuzzerTestOneInput(specimen.withItems(2));
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    Readings.checked(specimen, bytes, specimen.mediaType());
  }
}
