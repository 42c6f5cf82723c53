package org.sitemeta.parser.values.dates;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.WordPatterns;

/**
 * Reads dates as sites write them: RFC 822, ISO 8601, Unix time, the output of {@code date}, with
 * month names in other languages, and as numbers that can be read in one way only. A date without a
 * zone is in UTC.
 */
public final class Dates {
  private static final String PLAIN_ISO = "0000-00-00T00:00:00Z";
  private static final String PLAIN_RFC_822 = "???, 00 ??? 0000 00:00:00 ";
  private static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
  private static final List<String> MONTHS =
      List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})(?:[-/.](\\d\\d?)(?:[-/.](\\d\\d?))?|(\\d\\d)(\\d\\d))?"
              + "(?:(?:[Tt]|\\s+)(\\d\\d?)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d+))?)?)?)?"
              + "\\s*([A-Za-z+-][A-Za-z\\d:+ -]*)?");
  private static final Pattern COMPACT = Pattern.compile("(?:19|20)\\d{10}(?:\\d\\d)?");
  private static final Pattern UNIX = Pattern.compile("(\\d{9,10})(?:\\.\\d+|(\\d{3}))?");

  private static final Pattern DOTTED_AM_PM =
      WordPatterns.compile("(?<=\\d ?)([AaPp])\\. ?[Mm]\\b\\.?");

  private Dates() {}

  /** Returns the time to the millisecond, or null if the text is none. */
  public static @Nullable Instant parse(String text) {
    return parse(text, null);
  }

  /** As {@link #parse(String)}. The site's country decides a name that means two months. */
  public static @Nullable Instant parse(String text, @Nullable String country) {
    String date = text.strip();
    if (date.isEmpty() || date.length() > 100) {
      return null;
    }
    try {
      Instant time = date.charAt(0) <= '9' ? numeric(date) : plainRfc822(date);
      return time != null ? time : irregular(date, country);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable Instant irregular(String written, @Nullable String country) {
    String date =
        written.indexOf('.') < 0 ? written : DOTTED_AM_PM.matcher(written).replaceFirst("$1m");
    Instant english = MonthNameDate.parse(date);
    // "Mar" is November in Finnish, so a foreign weekday has a say.
    if (english != null && !hasForeignWeekday(date)) {
      return english;
    }
    String iso = NumericDate.toIso(date);
    Instant time = iso != null ? numeric(iso) : LocalizedDate.parse(date, country);
    return time != null ? time : english;
  }

  private static boolean hasForeignWeekday(String date) {
    return date.indexOf(',') == 2 && Character.isLetter(date.charAt(0));
  }

  /** The hour 24 and a leap second run over into what follows. */
  static Instant of(LocalDate day, int hour, int minute, int second, int offsetMinutes) {
    if (day.getYear() < 1 || hour > 24 || minute > 59 || second > 60) {
      throw new DateTimeException("out of range");
    }
    long seconds =
        day.toEpochDay() * 86_400 + hour * 3600L + (minute - offsetMinutes) * 60L + second;
    if (seconds < -62_135_596_800L || seconds > 253_402_300_799L) {
      throw new DateTimeException("not in the years 1 to 9999");
    }
    return Instant.ofEpochSecond(seconds);
  }

  /** Tells the two forms that most dates have: 2024-03-05 and 2024-03-05T14:30:00Z. */
  public static boolean isPlainIso(String date) {
    return (date.length() == 10 || date.length() == PLAIN_ISO.length())
        && fits(date, PLAIN_ISO, date.length());
  }

  /** Reads the form that most feeds have: Tue, 05 Mar 2024 14:30:00 GMT, or with +0000. */
  private static @Nullable Instant plainRfc822(String date) {
    int zone = PLAIN_RFC_822.length();
    boolean utc =
        (date.length() == zone + 3 && date.endsWith("GMT"))
            || (date.length() == zone + 5 && date.endsWith("+0000"));
    if (!utc || !fits(date, PLAIN_RFC_822, zone) || !DAYS.contains(date.substring(0, 3))) {
      return null;
    }
    int month = MONTHS.indexOf(date.substring(8, 11)) + 1;
    if (month == 0) {
      return null;
    }
    LocalDate day =
        LocalDate.of(100 * twoDigits(date, 12) + twoDigits(date, 14), month, twoDigits(date, 5));
    return of(day, twoDigits(date, 17), twoDigits(date, 20), twoDigits(date, 23), 0);
  }

  /** In a layout, 0 stands for any digit and ? for any character. */
  private static boolean fits(String date, String layout, int length) {
    for (int i = 0; i < length; i++) {
      char c = date.charAt(i);
      char wanted = layout.charAt(i);
      if (wanted == '0' ? c < '0' || c > '9' : c != wanted && wanted != '?') {
        return false;
      }
    }
    return true;
  }

  private static int twoDigits(String date, int index) {
    return index < date.length()
        ? 10 * (date.charAt(index) - '0') + date.charAt(index + 1) - '0'
        : 0;
  }

  private static @Nullable Instant numeric(String date) {
    if (isPlainIso(date)) {
      LocalDate day =
          LocalDate.of(
              100 * twoDigits(date, 0) + twoDigits(date, 2),
              twoDigits(date, 5),
              twoDigits(date, 8));
      return of(day, twoDigits(date, 11), twoDigits(date, 14), twoDigits(date, 17), 0);
    }
    Matcher iso = ISO.matcher(date);
    if (iso.matches()) {
      return iso(iso);
    }
    if (COMPACT.matcher(date).matches()) {
      return numeric(date.substring(0, 8) + 'T' + date.substring(8));
    }
    Matcher unix = UNIX.matcher(date);
    return unix.matches()
        ? Instant.ofEpochSecond(Long.parseLong(unix.group(1))).plusMillis(number(unix, 2, 0))
        : null;
  }

  private static @Nullable Instant iso(Matcher parts) {
    int hour = number(parts, 6, 0);
    String zone = parts.group(10) == null ? "" : parts.group(10).toUpperCase(Locale.ROOT);
    if (zone.startsWith("AM") || zone.startsWith("PM")) {
      hour = hour % 12 + (zone.startsWith("PM") ? 12 : 0);
      zone = zone.substring(2);
    }
    Integer offset = zone.isBlank() ? Integer.valueOf(0) : ZoneOffsets.minutes(zone);
    if (offset == null) {
      // Go writes both: "+0100 CET".
      offset = ZoneOffsets.minutes(zone.strip().split(" ", 2)[0]);
    }
    // "2003-2004" is no year with an offset.
    if (offset == null || (!zone.isEmpty() && parts.group(3) == null && parts.group(5) == null)) {
      return null;
    }
    LocalDate day =
        LocalDate.of(
            number(parts, 1, 0),
            number(parts, 2, number(parts, 4, 1)),
            number(parts, 3, number(parts, 5, 1)));
    String fraction = parts.group(9);
    return of(day, hour, number(parts, 7, 0), number(parts, 8, 0), offset)
        .plusMillis(fraction == null ? 0 : Integer.parseInt((fraction + "00").substring(0, 3)));
  }

  private static int number(Matcher parts, int group, int fallback) {
    return parts.group(group) == null ? fallback : Integer.parseInt(parts.group(group));
  }
}
