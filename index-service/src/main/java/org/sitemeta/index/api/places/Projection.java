package org.sitemeta.index.api.places;

import java.util.Collections;
import java.util.StringJoiner;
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

  /** A rim this near to the South Pole has no useful image. */
  private static final double POLE_RADIANS = Math.toRadians(0.1);

  /** More than the coordinates of any position. */
  private static final double EDGE = 1e10;

  /** For a circle, the index reads the square around it. A larger one is narrowed by strips. */
  private static final int MAX_SQUARE_KM = 200;

  /** An even number, so that a strip is widest at one edge and narrowest at the other. */
  private static final int STRIPS_INSIDE = 128;

  /** The index cannot test for the outside of a circle, so all that these cover is read. */
  private static final int STRIPS_OUTSIDE = 600;

  /**
   * Boxes that hold no position. Without them PostgreSQL may expect a single row from this index,
   * and would then not intersect it with the index of terms.
   */
  private static final String PADDING =
      String.join(";", Collections.nCopies(32, box(EDGE, EDGE, EDGE, EDGE)));

  /** A circle in the projection, with its inside. */
  record Disc(double x, double y, double radius) {
    Disc withRadius(double other) {
      return new Disc(x, y, other);
    }

    boolean contains(Disc other) {
      return Math.hypot(x - other.x, y - other.y) + other.radius < radius;
    }

    /** Returns SQL for an order that the index gives. */
    String distanceFromCentre() {
      return "%s <-> point '(%s,%s)'".formatted(POSITION, x, y);
    }
  }

  private Projection() {}

  /** Returns SQL for the distance of a row from the centre, along the earth's surface. */
  static String distance(GeoCircle circle) {
    return "surface_km(latitude, longitude, %s, %s)"
        .formatted(circle.latitude(), circle.longitude());
  }

  /** Returns the same of a point, apart from rounding. */
  static double distance(GeoCircle circle, double latitude, double longitude) {
    double north = Math.sin(Math.toRadians(latitude - circle.latitude()) / 2);
    double east = Math.sin(Math.toRadians(longitude - circle.longitude()) / 2);
    double narrowing =
        Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(circle.latitude()));
    return 2
        * EARTH_KM
        * Math.asin(Math.sqrt(Math.min(1, north * north + narrowing * east * east)));
  }

  /** Returns a condition that the index answers, and that every point in the circle meets. */
  static String covering(GeoCircle circle) {
    var all = new StringJoiner(" and ");
    Disc image = imageOf(circle);
    if (image != null) {
      all.add("%s <@ circle '<(%s,%s),%s>'".formatted(POSITION, image.x, image.y, image.radius));
    }
    // The image of a circle around the South Pole is all that lies outside that of the rest.
    Disc rim = image != null ? image : imageOfRest(circle);
    if (rim != null && (image == null || circle.kilometres() > MAX_SQUARE_KM)) {
      all.add("%s <@ any ('%s'::box[])".formatted(POSITION, strips(rim, image != null)));
    }
    return all.length() == 0
        ? "latitude is not null"
        : "latitude is not null and (%s or %s <@ any ('{%s}'::box[]))"
            .formatted(all, POSITION, PADDING);
  }

  /** Returns null for a circle that holds the South Pole or nearly does. */
  static @Nullable Disc imageOf(GeoCircle circle) {
    return image(
        Math.toRadians(90 - circle.latitude()),
        circle.longitude(),
        circle.kilometres() / EARTH_KM + MARGIN_RADIANS);
  }

  private static @Nullable Disc imageOfRest(GeoCircle circle) {
    double radius = Math.PI - circle.kilometres() / EARTH_KM - MARGIN_RADIANS;
    return radius <= 0
        ? null
        : image(Math.toRadians(90 + circle.latitude()), circle.longitude() + 180, radius);
  }

  private static @Nullable Disc image(double colatitude, double degreesEast, double radius) {
    if (colatitude + radius >= Math.PI - POLE_RADIANS) {
      return null;
    }
    double near = SCALE * Math.tan((colatitude - radius) / 2);
    double far = SCALE * Math.tan((colatitude + radius) / 2);
    double longitude = Math.toRadians(degreesEast);
    double middle = (near + far) / 2;
    return new Disc(middle * Math.cos(longitude), middle * Math.sin(longitude), (far - near) / 2);
  }

  /** Returns an array of boxes that cover the inside of a circle, or its outside. */
  private static String strips(Disc rim, boolean inside) {
    int count = inside ? STRIPS_INSIDE : STRIPS_OUTSIDE;
    var boxes = new StringJoiner(";", "{", "}");
    for (int i = 0; i < count; i++) {
      double from = Math.PI * i / count;
      double to = Math.PI * (i + 1) / count;
      double top = rim.y + rim.radius * Math.cos(from);
      double bottom = rim.y + rim.radius * Math.cos(to);
      if (inside) {
        double half = rim.radius * Math.max(Math.sin(from), Math.sin(to));
        boxes.add(box(rim.x - half, bottom, rim.x + half, top));
      } else {
        double half = rim.radius * Math.min(Math.sin(from), Math.sin(to));
        top = i == 0 ? EDGE : top;
        bottom = i == count - 1 ? -EDGE : bottom;
        boxes.add(box(-EDGE, bottom, rim.x - half, top)).add(box(rim.x + half, bottom, EDGE, top));
      }
    }
    return boxes.toString();
  }

  private static String box(double left, double bottom, double right, double top) {
    return "(" + left + "," + bottom + "),(" + right + "," + top + ")";
  }
}
