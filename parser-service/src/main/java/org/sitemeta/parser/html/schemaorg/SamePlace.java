package org.sitemeta.parser.html.schemaorg;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Place;

/** Decides whether two descriptions are of one spot, and merges them. */
final class SamePlace {
  /** About 100 metres of latitude. */
  private static final double NEAR_DEGREES = 0.001;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]+");

  private SamePlace() {}

  /** Whether they share a street address or a position, and contradict each other in nothing. */
  static boolean isSame(Place one, Place other) {
    boolean streets = one.getAddress() != null && other.getAddress() != null;
    boolean positions = one.getLatitude() != null && other.getLatitude() != null;
    return (streets || positions) && agree(one, other);
  }

  /** Whether a place without a street adds a position or hours to the other, and no other town. */
  static boolean completes(Place part, Place whole) {
    return part.getAddress() == null
        && agree(part, whole)
        && (part.getLocality() == null
            || whole.getAddress() == null
            || contains(whole, part.getLocality()));
  }

  /** Fills what the first lacks from the second. An address in parts outranks one text. */
  static void merge(Place into, Place from) {
    boolean inParts = into.getLocality() == null && from.getLocality() != null;
    if (into.getAddress() == null || (inParts && from.getAddress() != null)) {
      into.setAddress(from.getAddress());
    }
    into.setLocality(either(into.getLocality(), from.getLocality()));
    into.setRegion(either(into.getRegion(), from.getRegion()));
    into.setPostalCode(either(into.getPostalCode(), from.getPostalCode()));
    into.setCountry(either(into.getCountry(), from.getCountry()));
    if (into.getLatitude() == null) {
      into.setLatitude(from.getLatitude());
      into.setLongitude(from.getLongitude());
    }
    if (into.getHours().isEmpty()) {
      into.setHours(from.getHours());
    }
  }

  /** Whether every word of the text is in the place's address. */
  static boolean contains(Place place, String text) {
    String all =
        Stream.of(
                place.getAddress(),
                place.getLocality(),
                place.getRegion(),
                place.getPostalCode(),
                place.getCountry())
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" "));
    return words(all).containsAll(words(text));
  }

  static boolean isNowhere(Place place) {
    return place.getAddress() == null
        && place.getLocality() == null
        && place.getRegion() == null
        && place.getPostalCode() == null
        && place.getCountry() == null
        && place.getLatitude() == null;
  }

  /** Regions are not compared: "FL" and "Florida" are one. */
  private static boolean agree(Place one, Place other) {
    return near(one.getLatitude(), other.getLatitude())
        && near(one.getLongitude(), other.getLongitude())
        && equal(one.getPostalCode(), other.getPostalCode())
        && equal(one.getLocality(), other.getLocality())
        && equal(one.getCountry(), other.getCountry())
        && (equal(one.getAddress(), other.getAddress())
            || isOneTextOf(one, other)
            || isOneTextOf(other, one));
  }

  private static boolean isOneTextOf(Place text, Place parts) {
    String street = parts.getAddress();
    String town = parts.getLocality();
    return text.getLocality() == null
        && street != null
        && town != null
        && contains(text, street + " " + town);
  }

  private static boolean near(@Nullable Double one, @Nullable Double other) {
    return one == null || other == null || Math.abs(one - other) <= NEAR_DEGREES;
  }

  private static boolean equal(@Nullable String one, @Nullable String other) {
    return one == null || other == null || letters(one).equalsIgnoreCase(letters(other));
  }

  private static String letters(String text) {
    StringBuilder letters = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLetterOrDigit(text.charAt(i))) {
        letters.append(text.charAt(i));
      }
    }
    return letters.toString();
  }

  private static Set<String> words(String text) {
    return new HashSet<>(Arrays.asList(BETWEEN_WORDS.split(text.toLowerCase(Locale.ROOT), 0)));
  }

  private static @Nullable String either(@Nullable String one, @Nullable String other) {
    return one != null ? one : other;
  }
}
