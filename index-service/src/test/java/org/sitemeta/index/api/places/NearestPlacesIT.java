package org.sitemeta.index.api.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.api.places.StoredPlaces.place;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.search.query.StoredIndex;

/** The order by distance, against sorting every place. */
class NearestPlacesIT {
  private record Spot(String name, double latitude, double longitude, String town) {
    /** The straight line through a globe of radius 1, which grows with the distance on it. */
    double chordTo(double otherLatitude, double otherLongitude) {
      double one = Math.toRadians(latitude);
      double other = Math.toRadians(otherLatitude);
      double turn = Math.toRadians(longitude - otherLongitude);
      return Math.hypot(
          Math.hypot(
              Math.cos(one) * Math.cos(turn) - Math.cos(other), Math.cos(one) * Math.sin(turn)),
          Math.sin(one) - Math.sin(other));
    }
  }

  private static final List<Spot> SPOTS = new ArrayList<>();
  private static StoredIndex index;

  @BeforeAll
  static void storeADenseCityAndAScatteredWorld() {
    Random random = new Random(16);
    for (int i = 0; i < 5_000; i++) {
      boolean inCity = i >= 400;
      double latitude = inCity ? 59.9 + random.nextGaussian() / 100 : random.nextDouble(-90, 90);
      double longitude = inCity ? 10.7 + random.nextGaussian() / 50 : random.nextDouble(-180, 180);
      String town = i % 97 == 0 ? "Rare" : "Usual";
      SPOTS.add(new Spot("p" + i, rounded(latitude), rounded(longitude), town));
    }
    for (int i = 10; i < 70; i++) {
      SPOTS.add(new Spot("mall" + i, 59.9, 10.7, "Usual"));
    }
    SPOTS.add(new Spot("pole", -90, 0, "Usual"));
    index = StoredPlaces.emptyIndex();
    StoredPlaces.put(
        index,
        SPOTS.stream()
            .map(
                spot ->
                    StoredPlaces.row(
                        "chain.test",
                        "Chain",
                        place(spot.name)
                            .setLatitude(spot.latitude)
                            .setLongitude(spot.longitude)
                            .setLocality(spot.town)))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "59.9, 10.7, 20100, ''",
    "59.901, 10.702, 0.2, ''",
    "59.9, 10.7, 20100, Rare",
    "59.9, 10.7, 3000, Rare",
    "58, 14, 20100, Usual",
    "0, 179.99, 20100, ''",
    "90, 0, 2000, ''",
    "-89.9, -45, 20100, ''",
    "-59.9, -169.3, 20100, Rare"
  })
  void pagesFollowEachOtherExactlyNearestFirst(
      double latitude, double longitude, double kilometres, String town) {
    double chord = 2 * Math.sin(Math.min(Math.PI, kilometres / 6371.0088) / 2);
    List<String> expected =
        SPOTS.stream()
            .filter(spot -> town.isEmpty() || spot.town.equals(town))
            .filter(spot -> spot.chordTo(latitude, longitude) <= chord)
            .sorted(
                Comparator.comparingDouble((Spot spot) -> spot.chordTo(latitude, longitude))
                    .thenComparing(Spot::name))
            .map(Spot::name)
            .limit(100)
            .toList();

    String query = "near=%s,%s,%s&locality=%s".formatted(latitude, longitude, kilometres, town);
    assertThat(names(query, 25, 100)).isNotEmpty().isEqualTo(expected);
  }

  @Test
  void pagesBySiteHaveEachMatchOnceAlsoWhereMatchesAreRare() {
    assertThat(names("locality=rare", 7, 1_000))
        .isEqualTo(
            SPOTS.stream()
                .filter(spot -> spot.town.equals("Rare"))
                .map(Spot::name)
                .sorted()
                .toList());
  }

  private static List<String> names(String query, int limit, int most) {
    List<String> names = new ArrayList<>();
    String cursor = "";
    while (cursor != null && names.size() < most) {
      JsonNode page = index.json("/v1/places?" + query + "&limit=" + limit + "&cursor=" + cursor);
      names.addAll(page.findValuesAsText("name"));
      cursor = page.get("next").textValue();
    }
    return names;
  }

  private static double rounded(double degrees) {
    return Math.rint(degrees * 1e7) / 1e7;
  }
}
