package org.sitemeta.index.api.places;

import static java.util.stream.Collectors.groupingBy;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.States;

/** A town, as far as its places show it. Its position is their median, if any has one. */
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
    return new Town(
        Objects.requireNonNull(first.locality()),
        state != null ? state : first.region(),
        first.country(),
        median(places, FoundPlace::latitude),
        median(places, FoundPlace::longitude),
        places.size());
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
