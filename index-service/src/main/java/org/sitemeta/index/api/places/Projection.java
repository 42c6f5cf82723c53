package org.sitemeta.index.api.places;

import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.query.GeoCircle;

/**
 * SQL for the index of positions. That holds their stereographic projection, in which a circle on
 * the earth is a circle, so PostgreSQL's own planar index finds exactly the points in one.
 */
final class Projection {
  private static final String POSITION = "projected(latitude, longitude)";

  /** As in the SQL functions {@code surface_km} and {@code projected}. */
  private static final double EARTH_KM = 6371.0088;

  private static final double SCALE = 12_742;

  /** Keeps a point on the rim from being lost to rounding: about half a metre. */
  private static final double MARGIN_RADIANS = 1e-7;

  private static final double NEAR_SOUTH_POLE = Math.toRadians(179.9);

  private record Image(double x, double y, double radius) {}

  private Projection() {}

  /** Returns the distance of a row from the centre, along the earth's surface. */
  static String distance(GeoCircle circle) {
    return "surface_km(latitude, longitude, %s, %s)"
        .formatted(circle.latitude(), circle.longitude());
  }

  /**
   * Returns an order that the index gives. It is nearly the order by distance for points that are
   * about as far from the centre as the circle's rim.
   */
  static String roughOrder(GeoCircle circle) {
    Image image = imageOf(circle);
    return image == null
        ? "%s <-> projected(%s, %s)".formatted(POSITION, circle.latitude(), circle.longitude())
        : "%s <-> point '(%s,%s)'".formatted(POSITION, image.x, image.y);
  }

  /** Returns a condition that the index answers, and that every point in the circle meets. */
  static String covering(GeoCircle circle) {
    Image image = imageOf(circle);
    return image == null
        ? "latitude is not null"
        : "latitude is not null and %s <@ circle '<(%s,%s),%s>'"
            .formatted(POSITION, image.x, image.y, image.radius);
  }

  /** Returns null for a circle around the South Pole, whose image is the outside of a circle. */
  private static @Nullable Image imageOf(GeoCircle circle) {
    double colatitude = Math.toRadians(90 - circle.latitude());
    double radius = circle.kilometres() / EARTH_KM + MARGIN_RADIANS;
    if (colatitude + radius >= NEAR_SOUTH_POLE) {
      return null;
    }
    double near = SCALE * Math.tan((colatitude - radius) / 2);
    double far = SCALE * Math.tan((colatitude + radius) / 2);
    double longitude = Math.toRadians(circle.longitude());
    double middle = (near + far) / 2;
    return new Image(middle * Math.cos(longitude), middle * Math.sin(longitude), (far - near) / 2);
  }
}
