package org.sitemeta.parser.formats.siteidx;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.ParseContext;

/** A point, in degrees north and east. */
record Coordinates(double latitude, double longitude) {
  private static final String NUMBER = "(\\d{1,3}(?:\\.\\d{1,20})?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([-+NSEW]?) ?%1$s(?:[ °:]{1,2}%1$s(?:[ '′:]{1,2}%1$s)?)?[°'′\"″]? ?([-+NSEW]?)"
              .formatted(NUMBER));

  private record Angle(double degrees, boolean northSouth, boolean eastWest) {}

  /** The proposal's sample gives the longitude first, whatever the field is called. */
  static @Nullable Coordinates read(Field field, ParseContext context) {
    String text = field.value().toUpperCase(Locale.ROOT);
    String[] halves = text.split(text.contains("/") ? "/" : ",", 3);
    Angle first = angle(halves[0]);
    Angle second = halves.length == 2 ? angle(halves[1]) : null;
    if (first != null && second != null) {
      Coordinates usual = new Coordinates(second.degrees, first.degrees);
      Coordinates swapped = new Coordinates(first.degrees, second.degrees);
      Coordinates meant = first.northSouth || second.eastWest ? swapped : usual;
      if (meant.isOnEarth()) {
        return meant;
      }
      if (swapped.isOnEarth() && !first.eastWest && !second.northSouth) {
        context.warn("swapped-coordinates", field.line(), "Write the longitude first.");
        return swapped;
      }
    }
    context.warn(
        "bad-coordinates",
        field.line(),
        "Write longitude / latitude, like 2 21 08 + / 48 51 24 +.");
    return null;
  }

  private boolean isOnEarth() {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  }

  private static @Nullable Angle angle(String text) {
    Matcher parts = ANGLE.matcher(text.strip());
    if (!parts.matches()) {
      return null;
    }
    double minutes = parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3));
    double seconds = parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4));
    String sign = parts.group(1) + parts.group(5);
    if (minutes >= 60 || seconds >= 60 || sign.length() > 1) {
      return null;
    }
    double degrees = Double.parseDouble(parts.group(2)) + minutes / 60 + seconds / 3600;
    return new Angle(
        sign.matches("[-SW]") ? 0 - degrees : degrees, sign.matches("[NS]"), sign.matches("[EW]"));
  }
}
