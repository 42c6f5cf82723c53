package org.sitemeta.parser.values.hours;

/**
 * A time of day as it was written, which may not tell the half of the day.
 *
 * @param minutes after midnight, with "am" or "pm" applied
 */
record ClockTime(int minutes, Style style) {
  static final int NOON = 12 * 60;
  static final int DAY = 24 * 60;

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

  /** Whether it could mean twelve hours later too. */
  boolean isAmbiguous() {
    return style == Style.HOUR || style == Style.HOUR_AND_MINUTE;
  }

  boolean hasAmOrPm() {
    return style == Style.AM || style == Style.PM;
  }
}
