package org.sitemeta.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class GeoGridTest {
  @Test
  void theCoverOfACircleHoldsEveryPointOfItsRim() {
    var random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double latitude = random.nextDouble(-90, 90);
      double longitude = random.nextDouble(-180, 180);
      double kilometres = Math.pow(10, random.nextDouble(-2, 4.3));
      double from = Math.toRadians(latitude);
      double arc = kilometres / 6371.0088;
      double bearing = random.nextDouble(2 * Math.PI);
      double to =
          Math.asin(
              Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
      double east =
          Math.atan2(
              Math.sin(bearing) * Math.sin(arc) * Math.cos(from),
              Math.cos(arc) - Math.sin(from) * Math.sin(to));
      double rimLongitude = (longitude + Math.toDegrees(east) + 540) % 360 - 180;
      assertThat(GeoGrid.cover(latitude, longitude, kilometres))
          .containsAnyElementsOf(GeoGrid.cellsOf(Math.toDegrees(to), rimLongitude));
    }
  }
}
