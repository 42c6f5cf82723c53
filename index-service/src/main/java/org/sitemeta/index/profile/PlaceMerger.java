package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.ProfilePlace;

/** Makes one place of all that is said about it. The better-ranked value of each part counts. */
public final class PlaceMerger {
  /** The key of hours that belong to no address. */
  private static final String NOWHERE = "hours";

  private static final double SAME_SPOT_DEGREES = 0.0005;

  /** Past this many, places are compared by their keys alone. */
  private static final int MAX_COMPARED = 300;

  /** Words that are often abbreviated or left out, and so cannot tell streets apart. */
  private static final Set<String> WEAK_WORDS =
      Set.of(
          ("n s e w ne nw se sw north south east west st street saint rd road ave avenue av dr drive blvd boulevard suite ste unit floor"
                  + " level shop po p o box post office us hwy highway rue de la le du des del della di calle c via viale piazza am an der im the")
              .split(" ", -1));

  private static final Pattern HOUSE_NUMBER =
      Pattern.compile("(?i)(?<!suite |ste |ste\\. |unit |level |floor |shop |#|\\w)\\d+");

  private PlaceMerger() {}

  /** Returns each place once, by rank and key, with its hours in OSM's syntax and its time zone. */
  public static List<SourcePlace> merge(List<SourcePlace> all) {
    Map<String, SourcePlace> byKey = new LinkedHashMap<>();
    all.stream()
        .sorted(
            Comparator.comparingInt(SourcePlace::rank)
                .thenComparing(SourcePlace::key)
                .thenComparing(SourcePlace::sourceUrl))
        .forEach(each -> byKey.merge(each.key(), each, PlaceMerger::combine));
    List<SourcePlace> merged = new ArrayList<>();
    List<SourcePlace> partial = new ArrayList<>();
    for (SourcePlace each : byKey.values()) {
      if (each.place().getAddress() == null) {
        partial.add(each);
      } else if (byKey.size() > MAX_COMPARED || !mergeInto(merged, each)) {
        merged.add(each);
      }
    }
    for (SourcePlace each : partial) {
      boolean onlyOne =
          merged.size() == 1 && partial.size() <= 3 && fits(merged.get(0).place(), each.place());
      if (onlyOne) {
        merged.set(0, combine(merged.get(0), each));
      } else if ((byKey.size() > MAX_COMPARED || !mergeInto(merged, each))
          && (merged.isEmpty() || !each.key().equals(NOWHERE))) {
        merged.add(each);
      }
    }
    return merged.stream().map(PlaceMerger::completed).toList();
  }

  /** Returns what spellings of one place share, or null if it says too little to be a place. */
  static @Nullable String key(ProfilePlace place) {
    String address = place.getAddress();
    String area = area(place);
    if (address != null) {
      return street(address) + "|" + area;
    }
    Double latitude = place.getLatitude();
    if (latitude != null) {
      return String.format(Locale.ROOT, "%.4f,%.4f", latitude, place.getLongitude());
    }
    return !area.isEmpty() ? "|" + area : place.getHours().isEmpty() ? null : NOWHERE;
  }

  private static String area(ProfilePlace place) {
    String code = place.getPostalCode();
    return code != null
        ? letters(code.replaceFirst("(?<=^\\d{5})-\\d{4}$", ""))
        : letters(place.getLocality());
  }

  /** The house number and the start of the street's first distinctive word. */
  private static String street(String address) {
    Matcher number = HOUSE_NUMBER.matcher(address);
    String house = number.find() ? number.group() : "";
    return house.isEmpty() ? letters(address) : house + " " + streetWord(address);
  }

  private static String streetWord(String address) {
    return NameText.words(address).stream()
        .filter(each -> !WEAK_WORDS.contains(each) && !each.matches("\\d+\\p{L}?"))
        .findFirst()
        .orElse("")
        .replaceFirst("str(?:asse)?$", "");
  }

  private static boolean mergeInto(List<SourcePlace> merged, SourcePlace other) {
    for (int i = 0; i < merged.size(); i++) {
      if (isSame(merged.get(i), other)) {
        merged.set(i, combine(merged.get(i), other));
        return true;
      }
    }
    return false;
  }

  private static boolean isSame(SourcePlace one, SourcePlace other) {
    ProfilePlace a = one.place();
    ProfilePlace b = other.place();
    if (a.getAddress() != null && b.getAddress() != null) {
      boolean unnumbered =
          !HOUSE_NUMBER.matcher(a.getAddress()).find()
              || !HOUSE_NUMBER.matcher(b.getAddress()).find();
      if (unnumbered && !area(a).isEmpty() && area(a).equals(area(b))) {
        return streetWord(a.getAddress()).equals(streetWord(b.getAddress()));
      }
      return one.key().regionMatches(0, other.key(), 0, one.key().indexOf('|') + 1)
          && (area(a).isEmpty()
              || area(b).isEmpty()
              || (a.getLocality() != null
                  && letters(a.getLocality()).equals(letters(b.getLocality()))));
    }
    return isNear(a, b, SAME_SPOT_DEGREES)
        || (b.getLatitude() == null && !area(b).isEmpty() && fits(a, b) && !area(a).isEmpty());
  }

  /** Tells whether nothing in a place without a street contradicts the other. */
  private static boolean fits(ProfilePlace whole, ProfilePlace part) {
    boolean sameTown =
        part.getLocality() != null
            && letters(part.getLocality()).equals(letters(whole.getLocality()));
    return (area(part).isEmpty()
            || area(whole).isEmpty()
            || area(part).equals(area(whole))
            || sameTown)
        && (whole.getLatitude() == null
            || part.getLatitude() == null
            || isNear(whole, part, 20 * SAME_SPOT_DEGREES));
  }

  private static boolean isNear(ProfilePlace one, ProfilePlace other, double degrees) {
    return isNear(one.getLatitude(), other.getLatitude(), degrees)
        && isNear(one.getLongitude(), other.getLongitude(), degrees);
  }

  private static boolean isNear(@Nullable Double one, @Nullable Double other, double degrees) {
    return one != null && other != null && Math.abs(one - other) <= degrees;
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
    if (address != null
        && !HOUSE_NUMBER.matcher(address).find()
        && other.place().getAddress() != null) {
      place.setAddress(other.place().getAddress());
    }
    return new SourcePlace(
        better.key(),
        Math.min(better.rank(), other.rank()),
        place,
        better.method(),
        better.sourceUrl());
  }

  private static SourcePlace completed(SourcePlace each) {
    ProfilePlace place = copy(each.place());
    place.setOpeningHours(OsmHours.of(place.getHours()));
    place.setTimezone(TimeZones.of(place));
    return new SourcePlace(each.key(), each.rank(), place, each.method(), each.sourceUrl());
  }

  private static ProfilePlace copy(ProfilePlace place) {
    ProfilePlace copy = new ProfilePlace();
    for (int field = 0; field < place.getSchema().getFields().size(); field++) {
      copy.put(field, place.get(field));
    }
    return copy;
  }

  private static String letters(@Nullable String text) {
    return text == null ? "" : String.join("", NameText.words(text));
  }
}
