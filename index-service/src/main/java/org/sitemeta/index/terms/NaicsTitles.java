package org.sitemeta.index.terms;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The titles of the NAICS codes: {@code naics-titles.txt}. */
final class NaicsTitles {
  private static final Map<String, String> TITLES =
      BundledTable.rows("naics-titles.txt").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0), row -> row.get(1)));

  /** Only queries need it, and building it loads the stemmer. */
  private static final class Codes {
    static final Map<String, List<String>> BY_TITLE =
        TITLES.keySet().stream()
            .sorted()
            .collect(
                Collectors.groupingBy(code -> BundledTable.nameKey(TITLES.getOrDefault(code, ""))));

    private Codes() {}
  }

  private NaicsTitles() {}

  static @Nullable String of(String code) {
    return TITLES.get(code);
  }

  static List<String> codesTitled(String title) {
    return Codes.BY_TITLE.getOrDefault(BundledTable.nameKey(title), List.of());
  }
}
