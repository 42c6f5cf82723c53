package org.sitemeta.parser.html.schemaorg;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.input.text.Texts;

/** Degrees north and east. */
record Position(double latitude, double longitude) {
  private static final Pattern DEGREES =
      Pattern.compile(
          "([-+−]?)\\s?(\\d{1,3}(?:[.,]\\d{1,30})?(?:e-\\d{1,2})?)\\s?°?\\s?([nsew]?)",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern PAIR =
      Pattern.compile("(?:geo:)?([-+]?[\\d.]{1,34})\\s?[;, ]\\s?([-+]?[\\d.]{1,34})(?:[;,].*)?");

  /** The position in the entity's {@code geo} or on the entity itself, or null. */
  static @Nullable Position of(Entity entity, Page page) {
    for (Value geo : entity.values("geo")) {
      Position position = geo instanceof Entity inner ? parts(inner, page) : pair(geo, page);
      if (position != null) {
        return position;
      }
    }
    return parts(entity, page);
  }

  private static @Nullable Position parts(Entity entity, Page page) {
    String latitude = PropertyValues.first(entity, "latitude", "lat");
    String longitude = PropertyValues.first(entity, "longitude", "long");
    return latitude == null || longitude == null ? null : read(latitude, longitude, page);
  }

  private static @Nullable Position pair(Value value, Page page) {
    String text = PropertyValues.of(value);
    Matcher pair = PAIR.matcher(text == null ? "" : text);
    return pair.matches() ? read(pair.group(1), pair.group(2), page) : null;
  }

  private static @Nullable Position read(String latitude, String longitude, Page page) {
    double north = degrees(latitude);
    double east = degrees(longitude);
    if (Math.abs(north) <= 90 && Math.abs(east) <= 180) {
      // Zero and zero is what a form that was left empty gives.
      return north == 0 && east == 0 ? null : new Position(north, east);
    }
    page.warn(
        "position-unreadable",
        "The latitude %s and longitude %s are no position. Write decimal degrees, up to 90 and 180."
            .formatted(Texts.quote(latitude), Texts.quote(longitude)),
        page.lineOf(latitude));
    return null;
  }

  private static double degrees(String text) {
    Matcher degrees = DEGREES.matcher(text);
    if (!degrees.matches()) {
      return Double.NaN;
    }
    String sign = degrees.group(1);
    String side = degrees.group(3);
    boolean negative =
        sign.equals("-")
            || sign.equals("−")
            || side.equalsIgnoreCase("s")
            || side.equalsIgnoreCase("w");
    double value = Double.parseDouble(degrees.group(2).replace(',', '.'));
    return negative ? -value : value;
  }
}
