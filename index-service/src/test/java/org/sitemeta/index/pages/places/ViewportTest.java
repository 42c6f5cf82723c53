package org.sitemeta.index.pages.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.pages.places.Viewport.Position;

class ViewportTest {
  @ParameterizedTest
  @CsvSource({"45.5,-122.7,43.6,-70.2", "-16.5,179.4,-16.8,-179.9", "90,-60,-90,60"})
  void theNorthWesternPlaceIsDrawnAboveAndLeftOfTheOther(
      double north, double west, double south, double east) {
    var first = new Position(north, west);
    var second = new Position(south, east);

    Viewport view = Viewport.around(List.of(second, first));

    assertThat(List.of(0, view.x(first), view.x(second), Viewport.WIDTH))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(List.of(0, view.y(first), view.y(second), Viewport.HEIGHT))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void theScaleHoldsAtTheLatitudeOfThePlaces() {
    var south = new Position(59.95, 10);
    var north = new Position(60.05, 10);

    Viewport view = Viewport.around(List.of(south, north));

    assertThat((view.y(south) - view.y(north)) * view.kilometresPerPixel())
        .isCloseTo(11.1, withinPercentage(2));
  }

  @Test
  void aPlaceLiesOnTheTileThatHoldsIt() {
    // At zoom 15 the four tiles around 0° N, 0° E are 16383 and 16384 each way.
    var place = new Position(0.001, -0.001);
    Viewport view = Viewport.around(List.of(place));

    assertThat(view.tiles("{z}/{x}/{y}"))
        .filteredOn(
            tile ->
                Math.floorDiv(view.x(place) - tile.x(), 256) == 0
                    && Math.floorDiv(view.y(place) - tile.y(), 256) == 0)
        .extracting(Viewport.Tile::href)
        .containsExactly("15/16383/16383");
  }
}
