package org.sitemeta.index.pages.places;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A part of the world in the Web Mercator projection, which map tiles have too.
 *
 * @param west the left edge, in widths of the world from 180° west
 * @param north the top edge, in heights of the world from its top
 */
record Viewport(int zoom, double west, double north) {
  static final int WIDTH = 480;
  static final int HEIGHT = 420;

  private static final int MARGIN = 28;
  private static final int TILE_SIZE = 256;
  private static final int MAX_ZOOM = 15;
  private static final double MAX_LATITUDE = 85;
  private static final double EQUATOR_KM = 40_075;

  record Position(double latitude, double longitude) {}

  /** A tile's URL, and its corner in the plot. */
  record Tile(String href, int x, int y) {}

  /** Returns the closest view that has all the positions, of which there is at least one. */
  static Viewport around(List<Position> positions) {
    double[] xs = positions.stream().mapToDouble(Viewport::worldX).sorted().toArray();
    // The view leaves out the widest gap, so that places on both sides of 180° stay together.
    double first = xs[0];
    double width = xs[xs.length - 1] - xs[0];
    for (int i = 1; i < xs.length; i++) {
      if (1 - (xs[i] - xs[i - 1]) < width) {
        first = xs[i];
        width = 1 - (xs[i] - xs[i - 1]);
      }
    }
    DoubleSummaryStatistics ys =
        positions.stream().mapToDouble(Viewport::worldY).summaryStatistics();
    int zoom = MAX_ZOOM;
    while (zoom > 0
        && (width * pixels(zoom) > WIDTH - 2 * MARGIN
            || (ys.getMax() - ys.getMin()) * pixels(zoom) > HEIGHT - 2 * MARGIN)) {
      zoom--;
    }
    return new Viewport(
        zoom,
        first + width / 2 - WIDTH / 2.0 / pixels(zoom),
        (ys.getMin() + ys.getMax()) / 2 - HEIGHT / 2.0 / pixels(zoom));
  }

  int x(Position position) {
    double fromCentre = worldX(position) - (west + WIDTH / 2.0 / pixels(zoom));
    return (int) Math.round(WIDTH / 2.0 + (fromCentre - Math.rint(fromCentre)) * pixels(zoom));
  }

  int y(Position position) {
    return (int) Math.round((worldY(position) - north) * pixels(zoom));
  }

  /** Returns the kilometres that a pixel stands for in the middle of the view. */
  double kilometresPerPixel() {
    double middle = north + HEIGHT / 2.0 / pixels(zoom);
    return EQUATOR_KM / Math.cosh(Math.PI * (1 - 2 * middle)) / pixels(zoom);
  }

  List<Tile> tiles(String urlTemplate) {
    int count = 1 << zoom;
    int left = (int) Math.round(west * pixels(zoom));
    int top = (int) Math.round(north * pixels(zoom));
    List<Tile> tiles = new ArrayList<>();
    for (int row = Math.max(0, Math.floorDiv(top, TILE_SIZE));
        row < count && row * TILE_SIZE < top + HEIGHT;
        row++) {
      for (int column = Math.floorDiv(left, TILE_SIZE);
          column * TILE_SIZE < left + WIDTH;
          column++) {
        String href =
            urlTemplate
                .replace("{z}", "" + zoom)
                .replace("{x}", "" + Math.floorMod(column, count))
                .replace("{y}", "" + row);
        tiles.add(new Tile(href, column * TILE_SIZE - left, row * TILE_SIZE - top));
      }
    }
    return tiles;
  }

  private static double pixels(int zoom) {
    return TILE_SIZE << zoom;
  }

  private static double worldX(Position position) {
    return (position.longitude + 180) / 360;
  }

  private static double worldY(Position position) {
    double latitude = Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, position.latitude));
    return 0.5 - Math.log(Math.tan(Math.PI / 4 + Math.toRadians(latitude) / 2)) / (2 * Math.PI);
  }
}
