package org.sitemeta.index.api.places;

import static java.util.stream.Collectors.groupingBy;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.States;
import org.sitemeta.index.search.query.GeoCircle;

/**
 * A town, as far as its places show it. Its position is that of the place nearest to their median,
 * which itself may lie between two towns of one name.
 */
public record Town(
    String locality,
    @Nullable String region,
    @Nullable String country,
    @Nullable Double latitude,
    @Nullable Double longitude,
    int places) {

  /** Groups places whose towns have one name by state and country, the largest group first. */
  static List<Town> of(List<FoundPlace> places) {
    return places.stream()
        .collect(
            groupingBy(place -> place.country() + " " + state(place.country(), place.region())))
        .values()
        .stream()
        .map(Town::ofOne)
        .sorted(
            Comparator.comparingInt((Town town) -> -town.places)
                .thenComparing(town -> town.country + " " + town.region))
        .toList();
  }

  private static Town ofOne(List<FoundPlace> places) {
    FoundPlace first = places.get(0);
    String state = state(first.country(), first.region());
    // A search by this region must find them all.
    boolean oneRegion = places.stream().map(FoundPlace::region).distinct().count() == 1;
    FoundPlace centre = centre(places);
    return new Town(
        Objects.requireNonNull(first.locality()),
        state != null ? state : oneRegion ? first.region() : null,
        first.country(),
        centre == null ? null : centre.latitude(),
        centre == null ? null : centre.longitude(),
        places.size());
  }

  private static @Nullable FoundPlace centre(List<FoundPlace> places) {
    Double latitude = median(places, FoundPlace::latitude);
    Double longitude = median(places, FoundPlace::longitude);
    if (latitude == null || longitude == null) {
      return null;
    }
    GeoCircle median = new GeoCircle(latitude, longitude, 0);
    return places.stream()
        .min(Comparator.comparingDouble(place -> distance(median, place)))
        .orElseThrow();
  }

  private static double distance(GeoCircle from, FoundPlace place) {
    return place.latitude() == null || place.longitude() == null
        ? Double.POSITIVE_INFINITY
        : Projection.distance(from, place.latitude(), place.longitude());
  }

  private static @Nullable String state(@Nullable String country, @Nullable String region) {
    return country == null || region == null ? null : States.code(country, region);
  }

  private static @Nullable Double median(
      List<FoundPlace> places, Function<FoundPlace, @Nullable Double> value) {
    List<Double> values = places.stream().map(value).filter(Objects::nonNull).sorted().toList();
    return values.isEmpty() ? null : values.get(values.size() / 2);
  }
}
