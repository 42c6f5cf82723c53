package org.sitemeta.index.profile;

import static org.sitemeta.index.profile.PlaceKeys.SAME_SPOT_DEGREES;
import static org.sitemeta.index.profile.PlaceKeys.area;
import static org.sitemeta.index.profile.PlaceKeys.postalCode;
import static org.sitemeta.index.profile.PlaceKeys.region;
import static org.sitemeta.index.profile.PlaceKeys.street;
import static org.sitemeta.index.profile.PlaceKeys.streetWord;
import static org.sitemeta.index.profile.PlaceKeys.town;
import static org.sitemeta.index.profile.Street.hasNumber;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.ProfilePlace;

/** Makes one place of all that is said about it. The better-ranked value of each part counts. */
public final class PlaceMerger {
  /** How many places that offer one match key a place is compared with. */
  public static final int MAX_CANDIDATES = 50;

  /** Past this many, places are compared only where their match keys meet. */
  private static final int MAX_COMPARED = 100;

  /** Among so few, two postal codes for one street and town are a slip, not two branches. */
  private static final int FEW = 3;

  /** About a kilometre. Two maps of one shop differ by less. */
  private static final double FAR_DEGREES = 0.01;

  /** One place, and what it was made of: a statement for each key. */
  public record Merged(SourcePlace place, List<SourcePlace> parts) {}

  private PlaceMerger() {}

  /**
   * Merges what one page, or a site's own pages together, say. There a position or hours without an
   * address are of the only place. Places with an address come first.
   */
  static List<SourcePlace> mergeOwn(List<SourcePlace> all) {
    return merge(all, true);
  }

  /** Merges two groups of a page's places, where neither's position or hours are the other's. */
  static List<SourcePlace> mergeApart(List<SourcePlace> some, List<SourcePlace> others) {
    return merge(Stream.concat(mergeOwn(some).stream(), mergeOwn(others).stream()).toList(), false);
  }

  private static List<SourcePlace> merge(List<SourcePlace> all, boolean completeOnlyPlace) {
    if (all.size() < 2) {
      return all;
    }
    List<SourcePlace> distinct = byKey(all);
    if (distinct.size() > MAX_COMPARED) {
      return mergeByMatchKeys(distinct).stream().map(Merged::place).toList();
    }
    boolean few = distinct.stream().filter(PlaceMerger::hasAddress).count() <= FEW;
    long partial = distinct.stream().filter(each -> !hasAddress(each)).count();
    List<SourcePlace> merged = new ArrayList<>();
    for (SourcePlace each : distinct) {
      if (completeOnlyPlace
          && !hasAddress(each)
          && merged.size() == 1
          && partial <= FEW
          && fits(merged.get(0).place(), each.place())) {
        merged.set(0, combine(merged.get(0), each));
      } else if (!mergeInto(merged, each, few)
          && (merged.isEmpty() || !each.key().equals(PlaceKeys.NOWHERE))) {
        merged.add(each);
      }
    }
    return merged;
  }

  /**
   * Merges what documents and a site's own pages say. A place depends only on those whose match
   * keys meet its own, so a part of a chain can be merged without the rest.
   *
   * @return each place once, by rank and key, with its hours in OSM's syntax and its time zone
   */
  public static List<Merged> mergeAcrossSources(List<SourcePlace> all, @Nullable String siteName) {
    String brand = siteName == null ? "" : NameText.key(siteName);
    return mergeByMatchKeys(byKey(all.stream().map(each -> withoutName(each, brand)).toList()))
        .stream()
        .map(each -> new Merged(completed(each.place()), each.parts()))
        .sorted(Comparator.comparing(Merged::place, SourcePlace.BEST_FIRST))
        .toList();
  }

  /** Adds the hours in OSM's syntax and the time zone. */
  static SourcePlace completed(SourcePlace each) {
    ProfilePlace place = copy(each.place());
    place.setOpeningHours(OsmHours.of(place.getHours()));
    place.setTimezone(TimeZones.of(place));
    return each.withPlace(place);
  }

  /** Any page of a site may declare the site itself, whose name is no branch's own. */
  private static SourcePlace withoutName(SourcePlace each, String brand) {
    String name = each.place().getName();
    if (name == null || !SitePlaces.isOfDocument(each) || !NameText.key(name).equals(brand)) {
      return each;
    }
    ProfilePlace place = copy(each.place());
    place.setName(null);
    return each.withPlace(place);
  }

  /** Returns one place for each key: those with an address first, and then by rank. */
  private static List<SourcePlace> byKey(List<SourcePlace> all) {
    Map<String, SourcePlace> byKey = new LinkedHashMap<>();
    all.stream()
        .sorted(
            Comparator.comparing((SourcePlace each) -> !hasAddress(each))
                .thenComparing(SourcePlace.BEST_FIRST))
        .forEach(each -> byKey.merge(each.key(), each, PlaceMerger::combine));
    return List.copyOf(byKey.values());
  }

  private static List<Merged> mergeByMatchKeys(List<SourcePlace> distinct) {
    List<Merged> merged = new ArrayList<>();
    Map<String, List<Integer>> offers = new HashMap<>();
    for (SourcePlace each : distinct) {
      if (each.key().equals(PlaceKeys.NOWHERE)) {
        continue;
      }
      int same =
          PlaceKeys.sought(each).stream()
              .flatMap(key -> offers.getOrDefault(key, List.of()).stream().limit(MAX_CANDIDATES))
              .sorted()
              .filter(i -> isSame(merged.get(i).place().place(), each.place(), false))
              // "200 Main St" may be "200 N Main St" or "200 S Main St", but not both.
              .filter(
                  i ->
                      merged.get(i).parts().stream()
                          .noneMatch(part -> areOtherStreets(part.place(), each.place())))
              .findFirst()
              .orElse(merged.size());
      if (same == merged.size()) {
        merged.add(new Merged(each, new ArrayList<>(List.of(each))));
      } else {
        Merged known = merged.get(same);
        known.parts().add(each);
        merged.set(same, new Merged(combine(known.place(), each), known.parts()));
      }
      for (String key : PlaceKeys.offered(each)) {
        offers.computeIfAbsent(key, unused -> new ArrayList<>()).add(same);
      }
    }
    return merged;
  }

  private static boolean mergeInto(List<SourcePlace> merged, SourcePlace other, boolean few) {
    for (int i = 0; i < merged.size(); i++) {
      if (isSame(merged.get(i).place(), other.place(), few)) {
        merged.set(i, combine(merged.get(i), other));
        return true;
      }
    }
    return false;
  }

  private static boolean isSame(ProfilePlace a, ProfilePlace b, boolean few) {
    String one = a.getAddress();
    String other = b.getAddress();
    if (one == null || other == null) {
      return isNear(a, b, SAME_SPOT_DEGREES)
          || (b.getLatitude() == null && !area(b).isEmpty() && fits(a, b) && !area(a).isEmpty());
    }
    return isSameInShort(a, one, b, other, few) && !areFarApart(a, b) && !areOtherStreets(a, b);
  }

  private static boolean isSameInShort(
      ProfilePlace a, String one, ProfilePlace b, String other, boolean few) {
    if ((!hasNumber(one) || !hasNumber(other)) && !area(a).isEmpty() && area(a).equals(area(b))) {
      return streetWord(one).equals(streetWord(other)) && agree(region(a), region(b));
    }
    return street(one).equals(street(other))
        && (area(a).isEmpty() || area(b).isEmpty() || isSameArea(a, b, few));
  }

  private static boolean areOtherStreets(ProfilePlace a, ProfilePlace b) {
    String one = a.getAddress();
    String other = b.getAddress();
    return one != null && other != null && Street.of(one).contradicts(Street.of(other));
  }

  private static boolean areFarApart(ProfilePlace a, ProfilePlace b) {
    return a.getLatitude() != null && b.getLatitude() != null && !isNear(a, b, FAR_DEGREES);
  }

  private static boolean isSameArea(ProfilePlace a, ProfilePlace b, boolean few) {
    if (a.getPostalCode() != null && postalCode(a).equals(postalCode(b))) {
      return true;
    }
    return a.getLocality() != null
        && town(a).equals(town(b))
        && agree(region(a), region(b))
        && (few || agree(postalCode(a), postalCode(b)) || isNear(a, b, SAME_SPOT_DEGREES));
  }

  private static boolean agree(String one, String other) {
    return one.isEmpty() || other.isEmpty() || one.equals(other);
  }

  /** Tells whether nothing in a place without a street contradicts the other. */
  private static boolean fits(ProfilePlace whole, ProfilePlace part) {
    boolean sameTown = part.getLocality() != null && town(part).equals(town(whole));
    return (agree(area(part), area(whole)) || sameTown) && !areFarApart(whole, part);
  }

  private static boolean isNear(ProfilePlace one, ProfilePlace other, double degrees) {
    return isNear(one.getLatitude(), other.getLatitude(), degrees)
        && isNear(one.getLongitude(), other.getLongitude(), degrees);
  }

  private static boolean isNear(@Nullable Double one, @Nullable Double other, double degrees) {
    return one != null && other != null && Math.abs(one - other) <= degrees;
  }

  private static boolean hasAddress(SourcePlace each) {
    return each.place().getAddress() != null;
  }

  private static SourcePlace combine(SourcePlace better, SourcePlace other) {
    ProfilePlace place = copy(better.place());
    for (int field = 0; field < place.getSchema().getFields().size(); field++) {
      if (place.get(field) == null) {
        place.put(field, other.place().get(field));
      }
    }
    if (place.getHours().isEmpty()) {
      place.setHours(other.place().getHours());
    }
    String address = place.getAddress();
    if (address != null && !hasNumber(address) && hasAddress(other)) {
      place.setAddress(other.place().getAddress());
    }
    return new SourcePlace(
        better.key(),
        Math.min(better.rank(), other.rank()),
        place,
        better.categories().isEmpty() ? other.categories() : better.categories(),
        better.method(),
        better.sourceUrl());
  }

  private static ProfilePlace copy(ProfilePlace place) {
    ProfilePlace copy = new ProfilePlace();
    for (int field = 0; field < place.getSchema().getFields().size(); field++) {
      copy.put(field, place.get(field));
    }
    return copy;
  }
}
