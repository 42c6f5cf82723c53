package org.sitemeta.index.pages.places;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.api.places.FoundPlace;
import org.sitemeta.index.pages.layout.Labels;

/**
 * The picture of a search's places: a dot for each match, and a numbered marker for those that the
 * page lists. Without tiles, the names of the largest towns and a scale give it a frame.
 */
record Plot(
    List<Viewport.Tile> tiles,
    List<Dot> dots,
    List<Marker> markers,
    List<Label> towns,
    Scale scale) {
  private static final int MAX_TOWNS = 10;
  private static final int MAX_SCALE_PIXELS = 120;
  private static final int LABEL_HEIGHT = 18;
  private static final int LETTER_WIDTH = 7;

  record Dot(int x, int y) {}

  record Marker(int x, int y, int number, String name) {}

  record Label(int x, int y, String text) {
    int halfWidth() {
      return text.length() * LETTER_WIDTH / 2;
    }

    boolean overlaps(Label other) {
      return Math.abs(y - other.y) < LABEL_HEIGHT
          && Math.abs(x - other.x) < halfWidth() + other.halfWidth() + LETTER_WIDTH;
    }
  }

  record Scale(int pixels, String text) {}

  /** Returns null if no place has a position. */
  static @Nullable Plot of(
      List<FoundPlace> matches,
      List<FoundPlace> listed,
      int firstNumber,
      @Nullable String tileUrl) {
    List<FoundPlace> located =
        Stream.concat(matches.stream(), listed.stream()).filter(Plot::hasPosition).toList();
    if (located.isEmpty()) {
      return null;
    }
    Viewport view = Viewport.around(located.stream().map(Plot::position).toList());
    List<Marker> markers = new ArrayList<>();
    // The last is drawn first, so that the first lies on top.
    for (int i = listed.size() - 1; i >= 0; i--) {
      FoundPlace place = listed.get(i);
      if (hasPosition(place)) {
        Dot dot = dot(view, place);
        markers.add(new Marker(dot.x, dot.y, firstNumber + i, PlacesView.name(place)));
      }
    }
    return new Plot(
        tileUrl == null ? List.of() : view.tiles(tileUrl),
        located.stream().map(place -> dot(view, place)).distinct().toList(),
        markers,
        tileUrl == null ? towns(view, located) : List.of(),
        scale(view.kilometresPerPixel()));
  }

  static boolean hasPosition(FoundPlace place) {
    return place.latitude() != null && place.longitude() != null;
  }

  private static List<Label> towns(Viewport view, List<FoundPlace> places) {
    Map<String, List<FoundPlace>> byTown = new LinkedHashMap<>();
    for (FoundPlace place : places) {
      if (place.locality() != null) {
        String key = Labels.join("\n", place.locality(), place.region(), place.country());
        byTown.computeIfAbsent(key, unused -> new ArrayList<>()).add(place);
      }
    }
    List<List<FoundPlace>> largestFirst = new ArrayList<>(byTown.values());
    largestFirst.sort(Comparator.comparingInt(town -> -town.size()));
    List<Label> labels = new ArrayList<>();
    for (List<FoundPlace> town : largestFirst) {
      Label label = label(view, town);
      if (labels.size() < MAX_TOWNS && labels.stream().noneMatch(label::overlaps)) {
        labels.add(label);
      }
    }
    return labels;
  }

  /** Puts a town's name above its northernmost place, and inside the picture. */
  private static Label label(Viewport view, List<FoundPlace> town) {
    Dot top =
        town.stream()
            .map(place -> dot(view, place))
            .min(Comparator.comparingInt(Dot::y))
            .orElseThrow();
    String name = Truncation.abbreviate(String.valueOf(town.get(0).locality()), 24);
    int edge = (name.length() + 2) * LETTER_WIDTH / 2;
    return new Label(Math.max(edge, Math.min(Viewport.WIDTH - edge, top.x)), top.y - 15, name);
  }

  /** Returns the longest bar of 1, 2 or 5 times a power of ten that fits. */
  private static Scale scale(double kilometresPerPixel) {
    double most = kilometresPerPixel * MAX_SCALE_PIXELS;
    int exponent = (int) Math.floor(Math.log10(most));
    double leading = most / Math.pow(10, exponent);
    BigDecimal km = BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1, -exponent);
    return new Scale(
        (int) Math.round(km.doubleValue() / kilometresPerPixel), km.toPlainString() + " km");
  }

  private static Dot dot(Viewport view, FoundPlace place) {
    return new Dot(view.x(position(place)), view.y(position(place)));
  }

  private static Viewport.Position position(FoundPlace place) {
    return new Viewport.Position(
        Objects.requireNonNull(place.latitude()), Objects.requireNonNull(place.longitude()));
  }
}
