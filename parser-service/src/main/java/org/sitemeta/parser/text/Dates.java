package org.sitemeta.parser.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates as sites write them: RFC 822, ISO 8601, Unix time and the output of {@code date}. A
 * date without a zone is in UTC.
 */
public final class Dates {
  private static final String PLAIN_ISO = "0000-00-00T00:00:00Z";
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})(?:[-/.](\\d\\d?)(?:[-/.](\\d\\d?))?|(\\d\\d)(\\d\\d))?"
              + "(?:(?:[Tt]|\\s+)(\\d\\d?)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d+))?)?)?)?"
              + "\\s*([A-Za-z+-][A-Za-z\\d:+ -]*)?");
  private static final Pattern COMPACT = Pattern.compile("(?:19|20)\\d{10}(?:\\d\\d)?");
  private static final Pattern UNIX = Pattern.compile("(\\d{9,10})(?:\\.\\d+|(\\d{3}))?");

  private Dates() {}

  /** Returns the time to the millisecond, or null if the text is none. */
  public static @Nullable Instant parse(String text) {
    String date = text.strip();
    if (date.isEmpty() || date.length() > 100) {
      return null;
    }
    try {
      Instant numeric = date.charAt(0) <= '9' ? numeric(date) : null;
      return numeric != null ? numeric : WordedDate.parse(date);
    } catch (DateTimeException e) {
      return null;
    }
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
    if (date.length() != 10 && date.length() != PLAIN_ISO.length()) {
      return false;
    }
    for (int i = 0; i < date.length(); i++) {
      char c = date.charAt(i);
      if (PLAIN_ISO.charAt(i) == '0' ? c < '0' || c > '9' : c != PLAIN_ISO.charAt(i)) {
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
    Integer offset = zone.isBlank() ? Integer.valueOf(0) : Zones.minutes(zone);
    if (offset == null) {
      // Go writes both: "+0100 CET".
      offset = Zones.minutes(zone.strip().split(" ", 2)[0]);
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
