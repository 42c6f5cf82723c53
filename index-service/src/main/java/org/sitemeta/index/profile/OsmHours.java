package org.sitemeta.index.profile;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Hours;

/** Writes weekly hours in OpenStreetMap's syntax, such as {@code Mo-Fr 09:00-17:00}. */
final class OsmHours {
  private static final List<String> DAYS = OpeningTimes.DAYS;
  private static final List<String> NAMES = List.of("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su");

  private OsmHours() {}

  /** Returns null if no day has a span. */
  static @Nullable String of(List<Hours> hours) {
    if (hours.isEmpty()) {
      return null;
    }
    List<String> spans = DAYS.stream().map(day -> spans(hours, day)).toList();
    if (spans.stream().allMatch("00:00-24:00"::equals)) {
      return "24/7";
    }
    // After a semicolon a day's rule would erase what the night before reaches into it.
    boolean overnight =
        hours.stream()
            .anyMatch(
                each ->
                    String.valueOf(each.getCloses()).compareTo(String.valueOf(each.getOpens()))
                        < 0);
    StringJoiner rules = new StringJoiner(overnight ? ", " : "; ");
    int first = 0;
    for (int day = 0; day < DAYS.size(); day++) {
      if (day + 1 == DAYS.size() || !spans.get(day + 1).equals(spans.get(day))) {
        if (!spans.get(day).isEmpty()) {
          rules.add(
              NAMES.get(first) + (first == day ? "" : "-" + NAMES.get(day)) + " " + spans.get(day));
        }
        first = day + 1;
      }
    }
    return rules.length() == 0 ? null : rules.toString();
  }

  private static String spans(List<Hours> hours, String day) {
    return hours.stream()
        .filter(each -> each.getDay().equals(day) && each.getOpens() != null)
        .map(each -> each.getOpens() + (each.getCloses() == null ? "+" : "-" + each.getCloses()))
        .sorted()
        .distinct()
        .collect(Collectors.joining(","));
  }
}
