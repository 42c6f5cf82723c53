package org.sitemeta.index.domain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.Place;

/**
 * Tells the places of pages apart without keeping them. A fingerprint is a hash of an address, and
 * in its two lowest bits how much else the page says of the place.
 */
final class PlaceFingerprints {
  private static final int DETAIL_BITS = 2;
  private static final int MAX_OF_PAGE = 20;

  /** Two letters of each word make "Main St" and "Main Street" the same. */
  private static final Pattern PIECE = Pattern.compile("\\d+|(?<!\\p{L})\\p{L}{1,2}|\\p{Lo}");

  private PlaceFingerprints() {}

  /** Returns those of a page's first places. An event's venue or a job's is none. */
  static List<Integer> of(Iterable<ParsedAdjunct> adjuncts) {
    Map<Integer, Integer> byPlace = new LinkedHashMap<>();
    AdjunctDecoder.decoded(adjuncts)
        .filter(PlaceFingerprints::mayBeBranch)
        .forEach(
            adjunct -> {
              for (Place place : adjunct.getPlaces()) {
                String name = nameOf(place);
                if (name != null && byPlace.size() < MAX_OF_PAGE) {
                  int fingerprint = (name.hashCode() << DETAIL_BITS) | detail(adjunct, place);
                  byPlace.merge(placeOf(fingerprint), fingerprint, Math::max);
                }
              }
            });
    return List.copyOf(byPlace.values());
  }

  /** Returns the part that is the same on every page with this place. */
  static int placeOf(int fingerprint) {
    return fingerprint >> DETAIL_BITS;
  }

  /** Tells whether one is of the other's place, and says no less of it. */
  static boolean covers(int fingerprint, int other) {
    return placeOf(fingerprint) == placeOf(other) && fingerprint >= other;
  }

  private static boolean mayBeBranch(Adjunct adjunct) {
    return adjunct.getKind().equals("business")
        || adjunct.getFormat().equals(PageTerms.FORMAT)
        || adjunct.getFacets().stream()
            .anyMatch(
                facet ->
                    facet.getPath().contains("Place") || facet.getPath().contains("PostalAddress"));
  }

  private static @Nullable String nameOf(Place place) {
    if (place.getAddress() == null) {
      return place.getLatitude() == null ? null : place.getLatitude() + "," + place.getLongitude();
    }
    String area = place.getPostalCode() != null ? place.getPostalCode() : place.getLocality();
    return PIECE
            .matcher(place.getAddress().toLowerCase(Locale.ROOT))
            .results()
            .map(piece -> piece.group() + " ")
            .collect(Collectors.joining())
        + area;
  }

  private static int detail(Adjunct adjunct, Place place) {
    return (place.getHours().isEmpty() ? 0 : 1)
        + (place.getLatitude() == null ? 0 : 1)
        + (adjunct.getContacts().stream().anyMatch(each -> each.getPhone() != null) ? 1 : 0);
  }
}
