package org.sitemeta.index.pages.layout;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.schemas.Hours;

/** Opening hours as a shop's door gives them: days in a row with equal hours share a line. */
public final class WeeklyHours {
  private static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");

  public record Line(String days, String times) {}

  private WeeklyHours() {}

  public static List<Line> of(List<Hours> hours) {
    List<String> times = DAYS.stream().map(day -> timesOf(day, hours)).toList();
    List<Line> lines = new ArrayList<>();
    int first = 0;
    for (int day = 0; day < DAYS.size(); day++) {
      if (day == DAYS.size() - 1 || !times.get(day + 1).equals(times.get(first))) {
        if (!times.get(day).isEmpty()) {
          String days = first == day ? DAYS.get(day) : DAYS.get(first) + "–" + DAYS.get(day);
          lines.add(new Line(days, times.get(day)));
        }
        first = day + 1;
      }
    }
    return lines;
  }

  private static String timesOf(String day, List<Hours> hours) {
    return hours.stream()
        .filter(span -> span.getDay().equalsIgnoreCase(day))
        .map(span -> Labels.join(" ", times(span), span.getTimezone()))
        .distinct()
        .sorted()
        .collect(joining(", "));
  }

  private static String times(Hours span) {
    if (span.getOpens() == null) {
      return span.getCloses() == null ? "open" : "until " + span.getCloses();
    }
    return span.getCloses() == null
        ? "from " + span.getOpens()
        : span.getOpens() + "–" + span.getCloses();
  }
}
