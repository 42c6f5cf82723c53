package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.States;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.ProfilePlace;

/**
 * The key of a place, and its match keys, which find the few places among thousands that it may be
 * the same as. Two places are compared if one's {@link #sought} keys meet the other's {@link
 * #offered} ones. Both kinds of key are stored.
 */
public final class PlaceKeys {
  /** The key of hours that belong to no address. */
  static final String NOWHERE = "hours";

  static final double SAME_SPOT_DEGREES = 0.0005;

  /** An entry of an index must fit a third of a page. */
  private static final int MAX_LENGTH = 150;

  private static final Pattern ZIP_PLUS_FOUR = Pattern.compile("\\d{5}-\\d{4}");

  private PlaceKeys() {}

  /** Returns what spellings of one place share, or null if it says too little to be a place. */
  static @Nullable String of(ProfilePlace place) {
    String address = place.getAddress();
    String area = area(place);
    // Towns of one name lie in several states.
    String where = area.isEmpty() || place.getPostalCode() != null ? area : area + region(place);
    Double latitude = place.getLatitude();
    if (address != null) {
      // Places with one key are one, and many towns share both a name and a High Street.
      String spot =
          latitude == null || place.getPostalCode() != null
              ? ""
              : String.format(Locale.ROOT, "|%.2f,%.2f", latitude, place.getLongitude());
      String street = Street.hasNumber(address) ? Street.of(address).key() : letters(address);
      return bounded(street + "|" + where + spot);
    }
    if (latitude != null) {
      return String.format(Locale.ROOT, "%.4f,%.4f", latitude, place.getLongitude());
    }
    return !area.isEmpty() ? bounded("|" + where) : place.getHours().isEmpty() ? null : NOWHERE;
  }

  /** Returns the match key that all places with this key offer and seek. */
  public static String exact(String key) {
    return "=" + key;
  }

  public static List<String> offered(SourcePlace place) {
    return matchKeys(place, false);
  }

  public static List<String> sought(SourcePlace place) {
    return matchKeys(place, true);
  }

  /**
   * Whole addresses meet only by street and town or postal code. Anything vaguer pairs a partial
   * place with others, so that the many shops of one street or spot do not all meet each other.
   */
  private static List<String> matchKeys(SourcePlace each, boolean sought) {
    ProfilePlace place = each.place();
    List<String> keys = new ArrayList<>(List.of(exact(each.key())));
    String address = place.getAddress();
    if (address != null) {
      List<String> areas =
          Stream.of(postalCode(place), town(place)).filter(area -> !area.isEmpty()).toList();
      String street = street(address);
      addVague(keys, street, areas.isEmpty(), sought);
      for (String area : areas) {
        keys.add(street + "|" + area);
      }
      if (!areas.isEmpty()) {
        addVague(keys, streetWord(address) + "|" + area(place), !Street.hasNumber(address), sought);
      }
    }
    Double latitude = place.getLatitude();
    Double longitude = place.getLongitude();
    if (latitude != null && longitude != null) {
      double reach = sought ? SAME_SPOT_DEGREES : 0;
      for (long row = cell(latitude - reach); row <= cell(latitude + reach); row++) {
        for (long column = cell(longitude - reach); column <= cell(longitude + reach); column++) {
          addVague(keys, row + "," + column, address == null, sought);
        }
      }
    }
    return keys;
  }

  /** A partial place seeks all places with that key, and a whole one only the partial ones. */
  private static void addVague(List<String> keys, String key, boolean partial, boolean sought) {
    if (partial) {
      keys.add("?" + key);
    }
    if (sought) {
      keys.add((partial ? "!" : "?") + key);
    } else if (!partial) {
      keys.add("!" + key);
    }
  }

  private static long cell(double degrees) {
    return (long) Math.floor(degrees / (2 * SAME_SPOT_DEGREES));
  }

  /** The postal code, else the town; empty without either. */
  static String area(ProfilePlace place) {
    return place.getPostalCode() != null ? postalCode(place) : town(place);
  }

  static String postalCode(ProfilePlace place) {
    String code = place.getPostalCode();
    return letters(
        code != null && ZIP_PLUS_FOUR.matcher(code).matches() ? code.substring(0, 5) : code);
  }

  static String town(ProfilePlace place) {
    return letters(place.getLocality());
  }

  static String region(ProfilePlace place) {
    String region = place.getRegion();
    return region == null ? "" : state(region);
  }

  /** Equal for a state's name and its abbreviation; empty for a region that is no known state. */
  public static String state(String region) {
    return Stream.of("US", "CA", "AU")
        .map(country -> States.code(country, region))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  /** The house number and the street's first distinctive word: what all its spellings share. */
  static String street(String address) {
    Street street = Street.of(address);
    return street.number().isEmpty()
        ? letters(address)
        : street.number() + " " + street.firstWord();
  }

  static String streetWord(String address) {
    return Street.of(address).firstWord();
  }

  private static String letters(@Nullable String text) {
    return text == null ? "" : String.join("", NameText.words(text));
  }

  private static String bounded(String key) {
    return key.length() <= MAX_LENGTH
        ? key
        : AdjunctIds.of(Truncation.truncate(key, MAX_LENGTH), key);
  }
}
