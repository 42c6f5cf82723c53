package org.sitemeta.parser.values.hours;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sitemeta.schemas.Hours;

/** The hours of each day, as one clause after another adds to them or takes from them. */
final class Week {
  private static final int MOST_SPANS_A_DAY = 12;

  private record Entry(TimeSpan span, Clause clause) {}

  private final List<List<Entry>> byDay = new ArrayList<>();

  /** By its days, the start of the last clause that closed them whole. */
  private final Map<Integer, Integer> closures = new HashMap<>();

  Week() {
    Days.NAMES.forEach(day -> byDay.add(new ArrayList<>(2)));
  }

  void apply(Clause clause) {
    int days = clause.days;
    // "Closed Monday" is an exception to "daily" even where it comes first, up to the next label.
    for (Map.Entry<Integer, Integer> closure : closures.entrySet()) {
      if (isFewer(closure.getKey(), clause.days) && clause.labelStart <= closure.getValue()) {
        days &= ~closure.getKey();
      }
    }
    if (clause.closed && clause.spans.isEmpty()) {
      closures.put(clause.days, clause.start);
    }
    for (int day = 0; day < byDay.size(); day++) {
      if (!Days.has(days, day)) {
        continue;
      }
      List<Entry> entries = byDay.get(day);
      if (clause.closed && clause.spans.isEmpty()) {
        entries.clear();
      }
      for (TimeSpan span : clause.spans) {
        if (clause.closed) {
          interrupt(entries, span);
        } else {
          add(entries, new Entry(span, clause));
        }
      }
    }
  }

  /** One entry for each day and span, in the week's order. A zone named once holds for all. */
  List<Hours> hours() {
    List<String> zones =
        byDay.stream()
            .flatMap(List::stream)
            .map(entry -> entry.span().zone())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    List<Hours> hours = new ArrayList<>();
    for (int day = 0; day < byDay.size(); day++) {
      byDay.get(day).sort(Comparator.comparingInt(entry -> entry.span().opens()));
      for (Entry entry : byDay.get(day)) {
        TimeSpan span = zones.size() == 1 ? entry.span().inZone(zones.get(0)) : entry.span();
        hours.add(span.on(Days.NAMES.get(day)));
      }
    }
    return hours;
  }

  /** Where spans overlap the first holds, unless the later one replaces it. */
  private static void add(List<Entry> entries, Entry added) {
    if (entries.stream().anyMatch(old -> replaces(added, old) && overlap(added, old))) {
      entries.removeIf(old -> replaces(added, old));
    }
    if (entries.size() < MOST_SPANS_A_DAY
        && entries.stream().noneMatch(old -> overlap(added, old))) {
      entries.add(added);
    }
  }

  /**
   * An exception for fewer days does, and so do hours that hold a meal's. Times after a new label,
   * such as "Lunch", are of something else, unless they only extend.
   */
  private static boolean replaces(Entry added, Entry old) {
    boolean extending =
        added.span().opens() <= old.span().opens() && added.span().end() >= old.span().end();
    if (extending && old.clause().meal && !added.clause().meal) {
      return true;
    }
    return isFewer(added.clause().days, old.clause().days)
        && (extending || added.clause().labelStart <= old.clause().start);
  }

  private static boolean isFewer(int days, int others) {
    return days != others && (days & ~others) == 0;
  }

  private static boolean overlap(Entry one, Entry other) {
    return one.span().overlaps(other.span());
  }

  private static void interrupt(List<Entry> entries, TimeSpan pause) {
    for (Entry entry : List.copyOf(entries)) {
      TimeSpan span = entry.span();
      if (span.overlaps(pause) && entries.size() < MOST_SPANS_A_DAY) {
        entries.remove(entry);
        if (span.opens() < pause.opens()) {
          entries.add(
              new Entry(new TimeSpan(span.opens(), pause.opens(), span.zone()), entry.clause()));
        }
        if (pause.end() < span.end() && pause.end() < ClockTime.DAY) {
          entries.add(
              new Entry(new TimeSpan(pause.closes(), span.closes(), span.zone()), entry.clause()));
        }
      }
    }
  }
}
