package org.sitemeta.parser.values.hours;

import static org.sitemeta.parser.values.hours.ClockTime.DAY;
import static org.sitemeta.parser.values.hours.ClockTime.NOON;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.values.hours.ClockTime.Style;
import org.sitemeta.schemas.Hours;

/** From opening to closing, in minutes after midnight. It may close on the next day. */
public record TimeSpan(int opens, int closes, @Nullable String zone) {
  static final TimeSpan ALL_DAY = new TimeSpan(0, DAY, null);

  /**
   * Works out the half of the day where the times leave it open. Null if they make no span.
   *
   * @param twelveHourClock whether the text seems to count hours from 1 to 12
   */
  static @Nullable TimeSpan of(ClockTime from, ClockTime until, boolean twelveHourClock) {
    int opens = from.minutes();
    int closes = until.minutes();
    if (opens >= DAY || closes > DAY || isPartOfLongerNumber(from, until)) {
      return null;
    }
    if (from.isAmbiguous() && until.hasAmOrPm()) {
      // "1-5pm" and "6-midnight" start in the afternoon, "9-5pm" and "7-11am" do not.
      boolean night = until.style() == Style.AM && closes < opens && opens < 8 * 60;
      // Nor does "7-8pm", which is a long day more often than a single hour.
      boolean afternoon = closes - opens - NOON >= (opens < 6 * 60 ? 1 : 3 * 60);
      opens += night || afternoon ? NOON : 0;
    } else if (until.isAmbiguous() && closes > 0) {
      // Few places open before five in the morning, and "1-5" is an afternoon.
      boolean early = opens >= 60 && opens < (from.style() == Style.HOUR ? 5 : 4) * 60;
      if (twelveHourClock && from.isAmbiguous() && early && closes < NOON) {
        opens += NOON;
      }
      boolean twelveHour = twelveHourClock || from.hasAmOrPm() || isMistakenNight(opens, closes);
      if (twelveHour && closes <= opens && closes + NOON > opens) {
        closes += NOON;
      }
    }
    boolean closed = opens == 0 && closes == 0 && !from.hasAmOrPm();
    return closes > DAY || (opens == closes && !closed) || isMistakenNight(opens, closes)
        ? null
        : new TimeSpan(opens, closes, null);
  }

  /** From midnight to midnight is how search engines ask sites to write "closed". */
  public boolean meansClosed() {
    return opens == 0 && closes == 0;
  }

  public TimeSpan inZone(@Nullable String name) {
    return new TimeSpan(opens, closes, name);
  }

  /** The entry for one day, which is {@code mon} to {@code sun}. */
  public Hours on(String day) {
    return new Hours(day, clock(opens), clock(closes), zone);
  }

  /** When it closes, counted from the midnight before it opens. */
  int end() {
    return closes > opens ? closes : closes + DAY;
  }

  boolean overlaps(TimeSpan other) {
    return opens < other.end() && other.opens < end();
  }

  /** "08:00-04:30" is nearly always an office that means 16:30, but it does not say so. */
  private static boolean isMistakenNight(int opens, int closes) {
    return closes < opens && opens >= 7 * 60 && closes >= 3 * 60 && closes + DAY - opens > 17 * 60;
  }

  private static boolean isPartOfLongerNumber(ClockTime from, ClockTime until) {
    return (from.style() == Style.COMPACT && until.isAmbiguous())
        || (until.style() == Style.COMPACT && from.isAmbiguous());
  }

  private static String clock(int minutes) {
    return twoDigits(minutes / 60) + ":" + twoDigits(minutes % 60);
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }
}
