package org.sitemeta.index.pages.places;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A part of the world in the Web Mercator projection, which map tiles have too.
 *
 * @param tileSize the size at which tiles are drawn, so that the places fill the view between zooms
 * @param west the left edge, in widths of the world from 180° west
 * @param north the top edge, in heights of the world from its top
 */
record Viewport(int zoom, int tileSize, double west, double north) {
  static final int WIDTH = 480;
  static final int HEIGHT = 420;

  private static final int MARGIN = 28;
  private static final int TILE_SIZE = 256;
  private static final int MAX_ZOOM = 15;
  private static final double MAX_LATITUDE = 85;
  private static final double EQUATOR_KM = 40_075;

  record Position(double latitude, double longitude) {}

  /** A tile's URL, and its corner and size in the plot. */
  record Tile(String href, int x, int y, int size) {}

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
    double fitting =
        Math.min((WIDTH - 2 * MARGIN) / width, (HEIGHT - 2 * MARGIN) / (ys.getMax() - ys.getMin()));
    double tilesAcross = Math.min(fitting / TILE_SIZE, 1 << MAX_ZOOM);
    int zoom = Math.max(0, Math.getExponent(tilesAcross));
    int tileSize = (int) (TILE_SIZE * tilesAcross / (1 << zoom));
    double world = tileSize << zoom;
    return new Viewport(
        zoom,
        tileSize,
        first + width / 2 - WIDTH / 2.0 / world,
        (ys.getMin() + ys.getMax()) / 2 - HEIGHT / 2.0 / world);
  }

  int x(Position position) {
    double fromCentre = worldX(position) - (west + WIDTH / 2.0 / pixels());
    return (int) Math.round(WIDTH / 2.0 + (fromCentre - Math.rint(fromCentre)) * pixels());
  }

  int y(Position position) {
    return (int) Math.round((worldY(position) - north) * pixels());
  }

  /** Returns the kilometres that a pixel stands for in the middle of the view. */
  double kilometresPerPixel() {
    double middle = north + HEIGHT / 2.0 / pixels();
    return EQUATOR_KM / Math.cosh(Math.PI * (1 - 2 * middle)) / pixels();
  }

  List<Tile> tiles(String urlTemplate) {
    int count = 1 << zoom;
    int left = (int) Math.round(west * pixels());
    int top = (int) Math.round(north * pixels());
    List<Tile> tiles = new ArrayList<>();
    for (int row = Math.max(0, Math.floorDiv(top, tileSize));
        row < count && row * tileSize < top + HEIGHT;
        row++) {
      for (int column = Math.floorDiv(left, tileSize); column * tileSize < left + WIDTH; column++) {
        String href =
            urlTemplate
                .replace("{z}", "" + zoom)
                .replace("{x}", "" + Math.floorMod(column, count))
                .replace("{y}", "" + row);
        tiles.add(new Tile(href, column * tileSize - left, row * tileSize - top, tileSize));
      }
    }
    return tiles;
  }

  /** Returns the width of the whole world. */
  private double pixels() {
    return tileSize << zoom;
  }

  private static double worldX(Position position) {
    return (position.longitude + 180) / 360;
  }

  private static double worldY(Position position) {
    double latitude = Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, position.latitude));
    return 0.5 - Math.log(Math.tan(Math.PI / 4 + Math.toRadians(latitude) / 2)) / (2 * Math.PI);
  }
}
