package org.sitemeta.index.submissions;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The row of a CSV that names its columns. */
record CsvHeader(String separator, List<String> names, OptionalInt target, OptionalInt reference) {
  static final String SEPARATORS = ",;\t|";

  /** Of several such columns, the one named earliest here holds the target. */
  static final List<String> TARGET_NAMES =
      List.of(
          ("target domain domainname url website websiteurl site siteurl host hostname fqdn origin"
                  + " homepage web link targets domains urls websites sites hosts")
              .split(" "));

  private static final List<String> REFERENCE_NAMES = List.of("reference", "ref");

  /** Returns null unless a cell names a column that we know. */
  static @Nullable CsvHeader find(String row) {
    CsvHeader widest = null;
    for (String separator : SEPARATORS.split("", 0)) {
      List<String> names = names(CsvRow.split(row, separator));
      CsvHeader header =
          new CsvHeader(
              separator, names, column(names, TARGET_NAMES), column(names, REFERENCE_NAMES));
      if ((header.target.isPresent() || header.reference.isPresent())
          && (widest == null || names.size() > widest.names.size())) {
        widest = header;
      }
    }
    return widest;
  }

  /** Returns a name without case, spaces or joining marks, so that spellings compare equal. */
  static String plain(String name) {
    StringBuilder plain = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if (c != '_' && c != '-' && c != '*' && c != ':' && !LineReader.isBlank(c)) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  private static List<String> names(CsvRow cells) {
    return cells.all().stream().map(cell -> plain(cell.text())).toList();
  }

  private static OptionalInt column(List<String> names, List<String> wanted) {
    return IntStream.range(0, wanted.size())
        .map(rank -> names.indexOf(wanted.get(rank)))
        .filter(column -> column >= 0)
        .findFirst();
  }
}
