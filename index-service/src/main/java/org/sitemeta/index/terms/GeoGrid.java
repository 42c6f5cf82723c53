package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.List;

/**
 * Cells of latitude and longitude in several sizes. A place is indexed under its cell of each size,
 * and a circle is looked up by the few smallest cells that cover it.
 */
public final class GeoGrid {
  /** The mean radius of the earth, as in the SQL function {@code surface_km}. */
  private static final double EARTH_KM = 6371.0088;

  /** Each divides 360, so that columns wrap round at the date line. */
  private static final double[] CELL_DEGREES = {
    45.0 / 4096, 45.0 / 1024, 45.0 / 256, 45.0 / 64, 45.0 / 16, 45.0 / 4, 45.0
  };

  /** No fewer than the cells of the largest size, so that some size covers any circle. */
  private static final int MAX_COVER = 40;

  private GeoGrid() {}

  /** Rounds to a tenth of a millimetre: PostgreSQL refuses numbers that are nearly zero. */
  public static double rounded(double degrees) {
    return Math.rint(degrees * 1e9) / 1e9;
  }

  /** Returns the terms of the cells that hold a point. */
  static List<Long> cellsOf(double latitude, double longitude) {
    var cells = new ArrayList<Long>();
    for (int level = 0; level < CELL_DEGREES.length; level++) {
      cells.add(term(level, row(level, latitude), column(level, longitude)));
    }
    return cells;
  }

  /** Returns the terms of cells that together hold every point of a circle. */
  public static List<Long> cover(double latitude, double longitude, double kilometres) {
    // The margin keeps a point on the rim from being lost to rounding.
    double radius = Math.toDegrees(kilometres / EARTH_KM) + 1e-7;
    boolean holdsPole = Math.abs(latitude) + radius >= 90;
    double halfWidth =
        holdsPole
            ? 180
            : Math.toDegrees(
                Math.asin(Math.sin(Math.toRadians(radius)) / Math.cos(Math.toRadians(latitude))));
    for (int level = 0; ; level++) {
      int south = row(level, Math.max(-90, latitude - radius));
      int north = row(level, Math.min(90, latitude + radius));
      int west = column(level, longitude - halfWidth);
      int width = Math.min(columns(level), column(level, longitude + halfWidth) - west + 1);
      if ((north - south + 1L) * width <= MAX_COVER) {
        var cells = new ArrayList<Long>();
        for (int row = south; row <= north; row++) {
          for (int column = west; column < west + width; column++) {
            cells.add(term(level, row, column));
          }
        }
        return cells;
      }
    }
  }

  private static int row(int level, double latitude) {
    return (int) Math.floor((latitude + 90) / CELL_DEGREES[level]);
  }

  private static int column(int level, double longitude) {
    return (int) Math.floor((longitude + 180) / CELL_DEGREES[level]);
  }

  private static int columns(int level) {
    return (int) Math.round(360 / CELL_DEGREES[level]);
  }

  private static long term(int level, int row, int column) {
    return Term.CELL.of(level + ":" + row + ":" + Math.floorMod(column, columns(level)));
  }
}
