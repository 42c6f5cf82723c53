package org.sitemeta.parser.html.schemaorg;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code Mo-Fr 09:00-12:00,14:00-18:00; Sa 9am-1pm} and its common variations. A text with
 * any word that it does not know is refused whole, because the word may be "except".
 */
final class HoursText {
  private static final String DAY =
      "(?:mo(?:n(?:day)?)?|tu(?:e(?:s(?:day)?)?)?|we(?:d(?:nesday)?)?|th(?:u(?:r(?:s(?:day)?)?)?)?"
          + "|fr(?:i(?:day)?)?|sa(?:t(?:urday)?)?|su(?:n(?:day)?)?)s?(?![a-z])\\.?";
  private static final String TO = "\\s*+(?:[-‐‑–—−~]|to|through|thru|until)\\s*+";
  private static final String TIME =
      "(?:noon|midnight|\\d{1,2}(?:[:.h]?\\d\\d(?::\\d\\d(?:\\.\\d++)?)?|h)?(?!\\d)"
          + "(?:\\s*+[ap]\\.?m\\.?)?)";

  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?<always>24/7|24\\s*+h(?:ours|rs)?(?![a-z]))",
              "(?<from>%s)(?:%s(?<to>%s))?".formatted(DAY, TO, DAY),
              "(?<opens>%s)%s(?<closes>%s)".formatted(TIME, TO, TIME),
              "(?<group>daily|every\\s*+day|weekdays|weekends|ph|public\\s*+holidays)(?![a-z])",
              "(?<closed>closed|off)",
              "[\\s\\u00a0,;:|/&]++|and|open|from"));

  private static final Pattern WHOLE_TIME = Pattern.compile(TIME);
  private static final Pattern DIGITS = Pattern.compile("(\\d{1,2}?)(?:[:.h]?(\\d\\d))?(?!\\d)");
  private static final String DAY_CODES = "mo tu we th fr sa su";

  /** The hours of some days. */
  record Span(Set<DayOfWeek> days, String opens, String closes) {}

  private final List<Span> spans = new ArrayList<>();
  private @Nullable Set<DayOfWeek> days;

  /** Whether the days read last have had their times, so that the next day starts a new rule. */
  private boolean settled;

  private HoursText() {}

  /** The spans in the text, or null if it is not understood. */
  static @Nullable List<Span> spans(String text) {
    HoursText reader = new HoursText();
    if (!reader.read(text)) {
      return null;
    }
    if (!reader.settled && reader.days != null) {
      // Days alone mean all day in schema.org; after other rules they are a fragment.
      return reader.spans.isEmpty() ? List.of(new Span(reader.days, "00:00", "24:00")) : null;
    }
    return reader.spans;
  }

  /** The days that a text of day names and ranges means, or null if it is anything else. */
  static @Nullable Set<DayOfWeek> days(String text) {
    HoursText reader = new HoursText();
    return reader.read(text) && !reader.settled ? reader.days : null;
  }

  /** A time of day as {@code HH:MM}, or null if the text is none. */
  static @Nullable String time(String text) {
    String time = text.toLowerCase(Locale.ROOT);
    return WHOLE_TIME.matcher(time).matches() ? clock(minutes(time)) : null;
  }

  private boolean read(String written) {
    String text = written.toLowerCase(Locale.ROOT);
    Matcher token = TOKEN.matcher(text);
    for (int at = 0; at < text.length(); at = token.end()) {
      if (!token.region(at, text.length()).lookingAt() || !take(token)) {
        return false;
      }
    }
    return true;
  }

  private boolean take(Matcher token) {
    if (token.group("from") != null) {
      String from = token.group("from");
      addDays(range(day(from), day(token.group("to") == null ? from : token.group("to"))));
    } else if (token.group("group") != null) {
      addDays(group(token.group("group")));
    } else if (token.group("opens") != null) {
      return addTimes(token.group("opens"), token.group("closes"));
    } else if (token.group("always") != null) {
      return addTimes("00:00", "24:00");
    } else if (token.group("closed") != null) {
      return close();
    }
    return true;
  }

  private void addDays(Set<DayOfWeek> more) {
    if (settled || days == null) {
      days = EnumSet.noneOf(DayOfWeek.class);
      settled = false;
    }
    days.addAll(more);
  }

  private boolean close() {
    if (days == null || settled) {
      return false;
    }
    Set<DayOfWeek> closed = days;
    spans.forEach(span -> span.days().removeAll(closed));
    settled = true;
    return true;
  }

  private boolean addTimes(String from, String until) {
    int opens = minutes(from);
    int closes = minutes(until);
    // In "1-5pm" the first time shares the second's half of the day.
    if (isBareHour(from) && until.contains("p") && opens + 720 < closes) {
      opens += 720;
    }
    // "9-5" is a working day; a night is written "21:00-05:00".
    if (isBareHour(until) && closes < opens && opens <= 720 && closes > 0) {
      closes += 720;
    }
    String start = clock(opens);
    String end = clock(closes);
    if (start == null || end == null || spans.size() > 100) {
      return false;
    }
    Set<DayOfWeek> open = days == null ? EnumSet.allOf(DayOfWeek.class) : EnumSet.copyOf(days);
    spans.add(new Span(open, start, end));
    settled = true;
    return true;
  }

  private static boolean isBareHour(String time) {
    return time.charAt(0) != '0' && !time.contains("m") && !time.equals("noon");
  }

  /** Minutes after midnight; more than a day's for an impossible time. */
  private static int minutes(String time) {
    Matcher digits = DIGITS.matcher(time);
    if (!digits.lookingAt()) {
      return time.equals("noon") ? 720 : 0;
    }
    int hour = Integer.parseInt(digits.group(1));
    int minute = digits.group(2) == null ? 0 : Integer.parseInt(digits.group(2));
    if (time.contains("m") && hour <= 12) {
      hour = (hour % 12) + (time.contains("p") ? 12 : 0);
    }
    return (minute < 60 ? hour : 25) * 60 + minute;
  }

  private static @Nullable String clock(int minutes) {
    return minutes > 24 * 60 ? null : twoDigits(minutes / 60) + ":" + twoDigits(minutes % 60);
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }

  private static DayOfWeek day(String name) {
    return DayOfWeek.of(DAY_CODES.indexOf(name.substring(0, 2)) / 3 + 1);
  }

  private static Set<DayOfWeek> group(String name) {
    return switch (name) {
      case "weekdays" -> range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
      case "weekends" -> range(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
      default -> name.startsWith("p") ? Set.of() : EnumSet.allOf(DayOfWeek.class);
    };
  }

  private static Set<DayOfWeek> range(DayOfWeek from, DayOfWeek to) {
    Set<DayOfWeek> days = EnumSet.of(to);
    for (DayOfWeek day = from; day != to; day = day.plus(1)) {
      days.add(day);
    }
    return days;
  }
}
