package org.sitemeta.parser.values.dates;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites a date of three numbers in ISO 8601, where the day and the month cannot be confused. */
final class NumericDate {
  /** A weekday may stand before the date or, in brackets, after it. */
  private static final String WEEKDAY = "(?:\\p{L}{2,12}\\.?,? )?";

  private static final String TIME =
      "(?:\\s*[(（]\\p{L}{1,3}[)）])?(?:(?:[\\s,T-]|at|um|à)*(\\d\\d?:\\d\\d.*?)(?: Uhr)?)?";

  private static final Pattern YEAR_LAST =
      Pattern.compile(WEEKDAY + "(\\d\\d?)[./-] ?(\\d\\d?)[./-] ?(\\d{4})(?!\\d)\\.?" + TIME);

  /** As in Chinese, Japanese, Korean and Hungarian. */
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4}) ?[年년.] ?(\\d\\d?) ?[月월.] ?(\\d\\d?)(?!\\d) ?[日일.]?" + TIME);

  private NumericDate() {}

  static @Nullable String toIso(String text) {
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      return iso(date.group(1), date.group(2), date.group(3), date.group(4));
    }
    date = YEAR_LAST.matcher(text);
    if (!date.matches()) {
      return null;
    }
    int first = Integer.parseInt(date.group(1));
    int second = Integer.parseInt(date.group(2));
    if (first > 12 || first == second) {
      return iso(date.group(3), date.group(2), date.group(1), date.group(4));
    }
    return second > 12 ? iso(date.group(3), date.group(1), date.group(2), date.group(4)) : null;
  }

  private static String iso(String year, String month, String day, @Nullable String time) {
    return year + '-' + month + '-' + day + (time == null ? "" : " " + time);
  }
}
