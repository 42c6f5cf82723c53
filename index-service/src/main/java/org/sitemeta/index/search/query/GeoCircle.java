package org.sitemeta.index.search.query;

import java.util.regex.Pattern;
import org.sitemeta.index.terms.GeoGrid;

/** The points within a distance of a centre, along the earth's surface. */
public record GeoCircle(double latitude, double longitude, double kilometres) {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,12}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");

  /** Reads {@code LAT,LON,KM}. */
  public static GeoCircle parse(String text) {
    String[] parts = text.split(",", -1);
    if (parts.length != 3) {
      throw QueryParameters.invalid("near", "must be LAT,LON,KM, such as 42.36,-71.06,5");
    }
    var circle = new GeoCircle(number(parts[0]), number(parts[1]), number(parts[2]));
    if (Math.abs(circle.latitude) > 90) {
      throw QueryParameters.invalid("near", "must have a latitude from -90 to 90");
    }
    if (Math.abs(circle.longitude) > 180) {
      throw QueryParameters.invalid("near", "must have a longitude from -180 to 180");
    }
    if (circle.kilometres < 0) {
      throw QueryParameters.invalid("near", "must not have a negative distance");
    }
    return circle;
  }

  private static double number(String text) {
    if (!DECIMAL.matcher(text.strip()).matches()) {
      throw QueryParameters.invalid("near", "must be three decimal numbers, LAT,LON,KM");
    }
    return GeoGrid.rounded(Double.parseDouble(text));
  }

  public GeoCircle withRadius(double radius) {
    return new GeoCircle(latitude, longitude, radius);
  }

  /** Returns the SQL for the distance from the centre to a row's nearest place. */
  String distanceOf(String row) {
    return "nearest_km(" + row + ".points, " + latitude + ", " + longitude + ")";
  }
}
