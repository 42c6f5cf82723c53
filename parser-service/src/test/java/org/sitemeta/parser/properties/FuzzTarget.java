package org.sitemeta.parser.properties;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.sitemeta.testing.Specimen;
import org.sitemeta.testing.Specimen.Item;

/**
 * Jazzer's way into the parser of one specimen, or into one reader. {@code parser-service/fuzz}
 * runs it.
 */
public final class FuzzTarget {
  private static Consumer<byte[]> target;

  private FuzzTarget() {}

  /** Writes each specimen, and each reader's seeds, into a folder as the start of its corpus. */
  public static void main(String[] args) throws IOException {
    for (Specimen each : Specimen.values()) {
      Path corpus = Files.createDirectories(Path.of(args[0], each.label()));
      List<Item> items = List.of(new Item(1, "Té", "a & b"), new Item(2, "c", "d"));
      Files.writeString(corpus.resolve("specimen"), each.document(items), UTF_8);
    }
    for (FuzzedReader reader : FuzzedReader.values()) {
      Path corpus = Files.createDirectories(Path.of(args[0], reader.label()));
      for (int i = 0; i < reader.seeds.size(); i++) {
        Files.writeString(corpus.resolve("seed-" + i), reader.seeds.get(i), UTF_8);
      }
    }
  }

  /** Loading and instrumenting the classes must not count as the first input's time. */
  public static void fuzzerInitialize(String[] args) {
    for (FuzzedReader reader : FuzzedReader.values()) {
      if (reader.label().equals(args[0])) {
        target = reader::check;
        reader.seeds.forEach(seed -> reader.check(seed.getBytes(UTF_8)));
        return;
      }
    }
    Specimen specimen = Specimen.valueOf(args[0].toUpperCase(Locale.ROOT).replace('-', '_'));
    target = bytes -> Readings.checked(specimen, bytes, specimen.mediaType());
    fuzzerTestOneInput(specimen.withItems(2));
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    target.accept(bytes);
  }
}
