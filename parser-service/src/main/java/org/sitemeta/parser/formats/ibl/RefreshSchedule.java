package org.sitemeta.parser.formats.ibl;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.RefreshHints;
import org.sitemeta.parser.text.Texts;

/**
 * Turns intervals, skipdays and skiptimes into refresh hints. One fetch loads every channel, so it
 * keeps to what any of them asks. A value that breaks its rule gives no hint.
 */
final class RefreshSchedule {
  /** In the order of the hints' week. */
  static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");

  private static final int DEFAULT_DURATION = 60;

  private final ValueDecoder values;
  private final ParseContext context;

  RefreshSchedule(ValueDecoder values, ParseContext context) {
    this.values = values;
    this.context = context;
  }

  static String relOf(IblElement interval) {
    String rel = interval.value("rel");
    return rel == null ? "minrefresh" : rel.toLowerCase(Locale.ROOT);
  }

  /** Returns a timezone's minutes east of UTC, or null if it is no number of hours in range. */
  static @Nullable Integer offset(String hours) {
    if (hours.equalsIgnoreCase("UTC")) {
      return 0;
    }
    if (!hours.matches("[-+]?\\d\\d?(\\.\\d{1,4})?") || Math.abs(Double.parseDouble(hours)) > 14) {
      return null;
    }
    return (int) Math.round(Double.parseDouble(hours) * 60);
  }

  /** Takes the elements that hold for one channel. */
  void add(List<IblElement> parts) {
    Set<String> intervals = new HashSet<>();
    for (IblElement part : parts) {
      if (part.is("interval") && intervals.add(relOf(part))) {
        interval(part);
      } else if (part.is("skipday")) {
        skipday(part);
      } else if (part.is("skiptime")) {
        Integer start = start(part);
        if (start != null) {
          context.hints().skipDaily(start, duration(part));
        }
      }
    }
  }

  void finish(int line) {
    if (context.hints().skipsWholeWeek()) {
      context.warn(
          "ibl-always-skipped",
          line,
          "Leave some time out of the skipdays and skiptimes: they fill the week, and are ignored.");
    }
  }

  private void interval(IblElement interval) {
    Integer minutes = Texts.number(values.plain(interval));
    if (minutes != null && relOf(interval).equals("ttl")) {
      context.hints().interval(Duration.ofMinutes(minutes));
    } else if (minutes != null && relOf(interval).equals("minrefresh")) {
      context.hints().minimum(Duration.ofMinutes(minutes));
    }
  }

  private void skipday(IblElement skipday) {
    String name = skipday.value("day");
    String zone = skipday.value("timezone");
    Integer offset = zone == null ? Integer.valueOf(0) : offset(zone);
    for (int day = 0; day < DAYS.size() && name != null; day++) {
      if (name.regionMatches(true, 0, DAYS.get(day), 0, 3)) {
        close(skipday, day * RefreshHints.DAY - (offset == null ? 0 : offset));
      }
    }
  }

  private void close(IblElement skipday, int midnight) {
    List<IblElement> times = MultipartAlternatives.named(skipday, "skiptime");
    if (times.isEmpty()) {
      context.hints().skip(midnight, RefreshHints.DAY);
    }
    for (IblElement time : times) {
      Integer start = start(time);
      if (start != null) {
        context.hints().skip(midnight + start, duration(time));
      }
    }
  }

  private static @Nullable Integer start(IblElement skiptime) {
    Integer start = Texts.number(skiptime.value("start"));
    return start == null || start >= RefreshHints.DAY ? null : start;
  }

  private static int duration(IblElement skiptime) {
    Integer minutes = Texts.number(skiptime.value("duration"));
    return minutes == null ? DEFAULT_DURATION : minutes;
  }
}
