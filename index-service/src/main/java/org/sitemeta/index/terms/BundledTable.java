package org.sitemeta.index.terms;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reads the tables of categories, whose cells have bars between them. */
final class BundledTable {
  private BundledTable() {}

  static List<List<String>> rows(String file) {
    try (InputStream table = Objects.requireNonNull(BundledTable.class.getResourceAsStream(file))) {
      return new String(table.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(line -> Arrays.stream(line.split("\\|", -1)).map(String::strip).toList())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("The bundled table " + file + " is unreadable", e);
    }
  }

  /** Returns the form in which the tables' names are compared: singular and plural are alike. */
  static String nameKey(String name) {
    return Tokenizer.ofQuery(name).stream()
        .map(word -> Stemmer.stem(word, Language.ENGLISH))
        .collect(Collectors.joining(" "));
  }
}
