package org.sitemeta.parser.values.positions;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Degrees north and east. */
public record Position(double latitude, double longitude) {
  private static final String NUMBER = "\\d{1,3}(?:[.,]\\d{1,30})?";
  private static final Pattern DEGREES =
      Pattern.compile(
          ("(?<before>[-+−–nsew]?)\\s?(?<degrees>%s(?:e-\\d{1,2})?)\\s?"
                  + "(?:[°º]\\s?(?:(?<minutes>%s)\\s?['′’]\\s?(?:(?<seconds>%s)\\s?(?:[\"″”]|''))?)?)?"
                  + "\\s?(?<after>[nsew]?),?")
              .formatted(NUMBER, NUMBER, NUMBER),
          Pattern.CASE_INSENSITIVE);

  private static final Pattern PAIR =
      Pattern.compile(
          "(?:geo:)?([-+]?[\\d.]{1,34})(?:\\s?[;,]\\s?|\\s)([-+]?[\\d.]{1,34})(?:[;,].*)?");

  /** The position, or null if it is out of range or the zero and zero of an empty form. */
  public static @Nullable Position of(double latitude, double longitude) {
    boolean inRange = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    return inRange && (latitude != 0 || longitude != 0) ? new Position(latitude, longitude) : null;
  }

  /** Reads two numbers such as {@code 55.97, -3.17}; null for any other text. */
  public static @Nullable Position ofPair(String text) {
    Matcher pair = PAIR.matcher(text);
    return pair.matches() ? of(degrees(pair.group(1)), degrees(pair.group(2))) : null;
  }

  /** Reads {@code -3.17}, {@code 3,17 W} or {@code 3°10'12"W}; NaN for any other text. */
  public static double degrees(String text) {
    Matcher parts = DEGREES.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    double value =
        number(parts.group("degrees"))
            + number(parts.group("minutes")) / 60
            + number(parts.group("seconds")) / 3600;
    String signs = parts.group("before") + parts.group("after");
    return signs.chars().anyMatch(sign -> "-−–sSwW".indexOf(sign) >= 0) ? -value : value;
  }

  private static double number(@Nullable String text) {
    return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
  }
}
