package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.FieldChange;
import org.sitemeta.schemas.Identifier;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

/** What differs between two versions of a profile. A list in another order is the same list. */
final class ProfileChanges {
  private static final String SEPARATOR = "; ";

  private static final int MAX_TEXT = 20_000;

  private ProfileChanges() {}

  /** Takes the changes of the places from the summary where a profile holds only some of them. */
  static List<FieldChange> between(Profile before, Profile after, PlaceSummary places) {
    if (places.discovering()) {
      List<FieldChange> changes = compare(before, after, places.changes());
      // As many places as before, but with other values, still need a version.
      return changes.isEmpty() ? compare(before, after, null) : changes;
    }
    boolean many =
        Math.max(before.getPlaceCount(), after.getPlaceCount()) > ProfileBuilder.MAX_PLACES;
    return compare(before, after, many ? places.changes() : null);
  }

  private static List<FieldChange> compare(
      Profile before, Profile after, PlaceSummary.@Nullable Changes ofAll) {
    Map<String, List<String>> old = texts(before);
    Map<String, List<String>> current = texts(after);
    if (ofAll != null) {
      old.put("places", ofAll.before());
      current.put("places", ofAll.after());
    }
    List<FieldChange> changes = new ArrayList<>();
    current.forEach(
        (field, values) -> {
          List<String> former = old.getOrDefault(field, List.of());
          if (!comparable(field, former).equals(comparable(field, values))) {
            // Of a chain's places, only those that opened, closed or changed are of interest.
            boolean onlyDifference = field.equals("places");
            changes.add(
                new FieldChange(
                    field,
                    joined(onlyDifference ? without(former, values) : former),
                    joined(onlyDifference ? without(values, former) : values)));
          }
        });
    return changes;
  }

  static String text(ProfilePlace place) {
    String position =
        place.getLatitude() == null ? null : place.getLatitude() + " " + place.getLongitude();
    return Stream.of(
            place.getName(),
            place.getAddress(),
            place.getLocality(),
            place.getRegion(),
            place.getPostalCode(),
            place.getCountry(),
            position,
            place.getPhone(),
            place.getOpeningHours())
        .filter(Objects::nonNull)
        .collect(Collectors.joining(", "));
  }

  private static Map<String, List<String>> texts(Profile profile) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (String field :
        List.of(
            "references",
            "state",
            "url",
            "movedTo",
            "name",
            "legalName",
            "description",
            "language",
            "country",
            "logo",
            "icon",
            "phones",
            "faxes",
            "emails",
            "socials",
            "places",
            "placeCount",
            "categories",
            "identifiers",
            "feeds")) {
      Object value = profile.get(field);
      Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
      texts.put(field, values.map(ProfileChanges::textOf).toList());
    }
    return texts;
  }

  private static String textOf(Object value) {
    if (value instanceof ProfilePlace place) {
      return text(place);
    }
    if (value instanceof Category category) {
      return category.getScheme() + ":" + category.getCode();
    }
    if (value instanceof Identifier identifier) {
      return identifier.getScheme() + ":" + identifier.getValue();
    }
    return value instanceof SocialProfile social ? social.getUrl() : value.toString();
  }

  /** The query of a home page's URL holds sessions and campaigns. */
  private static Set<String> comparable(String field, List<String> values) {
    return values.stream()
        .map(value -> field.equals("url") ? value.replaceFirst("[?;#].*", "") : value)
        .collect(Collectors.toSet());
  }

  private static List<String> without(List<String> values, List<String> others) {
    Set<String> known = Set.copyOf(others);
    return values.stream().filter(value -> !known.contains(value)).toList();
  }

  private static @Nullable String joined(List<String> values) {
    return values.isEmpty()
        ? null
        : Truncation.abbreviate(String.join(SEPARATOR, values), MAX_TEXT);
  }
}
