package org.sitemeta.parser.values.hours;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time of day as it was written, which may not tell the half of the day.
 *
 * @param minutes after midnight, with "am" or "pm" applied
 */
record ClockTime(int minutes, Style style) {
  static final int NOON = 12 * 60;
  static final int DAY = 24 * 60;

  private static final Pattern ISO = Pattern.compile("([01]\\d|2[0-4]):([0-5]\\d)(?::00)?");

  enum Style {
    /** {@code 9}. */
    HOUR,
    /** {@code 9:30}. */
    HOUR_AND_MINUTE,
    /** {@code 09:30}, {@code 9h30} or {@code 17:00}. */
    TWENTY_FOUR_HOUR,
    /** {@code 0930}, which may as well be part of a phone number. */
    COMPACT,
    AM,
    PM
  }

  /** Reads {@code HH:MM} or {@code HH:MM:SS} ; null for any other text. */
  static @Nullable ClockTime ofIso(String text) {
    Matcher time = ISO.matcher(text);
    return time.matches()
        ? new ClockTime(
            Integer.parseInt(time.group(1)) * 60 + Integer.parseInt(time.group(2)),
            Style.TWENTY_FOUR_HOUR)
        : null;
  }

  /** Whether it could mean twelve hours later too. */
  boolean isAmbiguous() {
    return style == Style.HOUR || style == Style.HOUR_AND_MINUTE;
  }

  boolean hasAmOrPm() {
    return style == Style.AM || style == Style.PM;
  }
}
