package org.sitemeta.index.api.places;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TownTest {
  @Test
  void aRegionThatIsNoStateIsKeptOnlyIfAllPlacesHaveIt() {
    FoundPlace gwent = place("Gwent", 51.58, -3.00);

    assertThat(Town.of(List.of(gwent, gwent))).singleElement().returns("Gwent", Town::region);
    assertThat(Town.of(List.of(gwent, place("Wales", 51.59, -3.01), place(null, null, null))))
        .singleElement()
        .returns(null, Town::region)
        .returns(3, Town::places);
  }

  @Test
  void twoTownsOfOneNameHaveTheirCentreInOneOfThem() {
    Town town = Town.of(List.of(place(null, 51.58, -3.00), place(null, 50.70, -1.29))).get(0);

    assertThat(List.of(town.latitude(), town.longitude()))
        .isIn(List.of(51.58, -3.00), List.of(50.70, -1.29));
  }

  private static FoundPlace place(String region, Double latitude, Double longitude) {
    return new FoundPlace(
        "id",
        "a.test",
        null,
        null,
        null,
        "Newport",
        region,
        null,
        "GB",
        latitude,
        longitude,
        null,
        List.of(),
        null,
        null,
        List.of(),
        "https://a.test/",
        null);
  }
}
