package org.sitemeta.cli.enrich;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.FlatProfile;
import org.sitemeta.index.api.tables.EnrichedRow;

/** Counts how many rows got each field, and each reason. */
final class Summary {
  /** These are no findings about a company. */
  private static final Set<String> UNCOUNTED =
      Set.of("site", "state", "place_count", "references", "changed_at");

  private final Map<String, Long> filled = new LinkedHashMap<>();
  private final Map<String, Long> states = new TreeMap<>();
  private final Map<String, Long> reasons = new TreeMap<>();
  private long rows;

  Summary() {
    FlatProfile.COLUMNS.forEach(column -> filled.put(column, 0L));
    filled.keySet().removeAll(UNCOUNTED);
  }

  void add(EnrichedRow row) {
    rows++;
    if (row.reason() != null) {
      reasons.merge(row.reason(), 1L, Long::sum);
    }
    if (row.profile() != null) {
      states.merge(row.profile().getState(), 1L, Long::sum);
      List<Cell> cells = FlatProfile.cells(row.profile());
      for (int i = 0; i < cells.size(); i++) {
        if (!cells.get(i).text().isEmpty()) {
          filled.computeIfPresent(FlatProfile.COLUMNS.get(i), (column, count) -> count + 1);
        }
      }
    }
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("Of " + Terminal.count(rows, "row") + ", so many got each field:");
    filled.forEach(
        (column, count) ->
            lines.add(
                String.format(
                    Locale.ROOT,
                    "  %-14s%,9d %3d%%",
                    column,
                    count,
                    count * 100 / Math.max(1, rows))));
    if (!states.isEmpty()) {
      lines.add(listed("States: ", states));
    }
    if (!reasons.isEmpty()) {
      lines.add(listed("Reasons: ", reasons));
    }
    return lines;
  }

  private static String listed(String title, Map<String, Long> counts) {
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(each -> String.format(Locale.ROOT, "%,d %s", each.getValue(), each.getKey()))
        .collect(Collectors.joining(", ", title, "."));
  }
}
