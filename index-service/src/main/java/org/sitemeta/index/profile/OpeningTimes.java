package org.sitemeta.index.profile;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Hours;

/** Weekly hours as minutes of the local week, which starts on Monday at 00:00. */
public final class OpeningTimes {
  public static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
  public static final int DAY = 24 * 60;
  public static final int WEEK = 7 * DAY;

  private static final Pattern CLOCK = Pattern.compile("(?:[01]\\d|2[0-3]):[0-5]\\d|24:00");

  /** The minutes from one up to, and without, another. */
  public record Span(int from, int until) {}

  private OpeningTimes() {}

  /** A span that closes no later than it opens runs into the next day, Sunday's into Monday. */
  public static List<Span> spans(List<Hours> hours) {
    List<Span> spans = new ArrayList<>();
    for (Hours each : hours) {
      int day = DAYS.indexOf(each.getDay());
      Integer opens = minuteOfDay(each.getOpens());
      // Sites write 23:59 for midnight.
      Integer closes = minuteOfDay("23:59".equals(each.getCloses()) ? "24:00" : each.getCloses());
      if (day < 0 || opens == null || closes == null) {
        continue;
      }
      int from = (day * DAY + opens) % WEEK;
      int until = from + (closes > opens ? closes - opens : closes + DAY - opens);
      if (until > from) {
        spans.add(new Span(from, Math.min(until, WEEK)));
      }
      if (until > WEEK) {
        spans.add(new Span(0, until - WEEK));
      }
    }
    return spans;
  }

  /** Returns null if the place has no hours, or no certain time zone. */
  public static @Nullable Boolean isOpen(
      List<Hours> hours, @Nullable String timezone, Instant time) {
    List<Span> spans = spans(hours);
    if (spans.isEmpty() || timezone == null) {
      return null;
    }
    int minute = minuteOfWeek(time, ZoneId.of(timezone));
    return spans.stream().anyMatch(span -> span.from() <= minute && minute < span.until());
  }

  public static int minuteOfWeek(Instant time, ZoneId zone) {
    ZonedDateTime local = time.atZone(zone);
    return (local.getDayOfWeek().getValue() - 1) * DAY + local.getHour() * 60 + local.getMinute();
  }

  private static @Nullable Integer minuteOfDay(@Nullable String clock) {
    return clock == null || !CLOCK.matcher(clock).matches()
        ? null
        : Integer.parseInt(clock, 0, 2, 10) * 60 + Integer.parseInt(clock, 3, 5, 10);
  }
}
