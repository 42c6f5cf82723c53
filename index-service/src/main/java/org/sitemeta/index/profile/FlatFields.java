package org.sitemeta.index.profile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

/**
 * A profile as single values, for spreadsheets and SQL: the best of each list, and the head office.
 */
public final class FlatFields {
  /** By their columns' names, in order. */
  public static final Map<String, Function<Profile, @Nullable Object>> ALL = all();

  private FlatFields() {}

  private static Map<String, Function<Profile, @Nullable Object>> all() {
    Map<String, Function<Profile, @Nullable Object>> fields = new LinkedHashMap<>();
    fields.put("state", Profile::getState);
    fields.put("name", Profile::getName);
    fields.put("legal_name", Profile::getLegalName);
    fields.put("description", Profile::getDescription);
    fields.put("logo", Profile::getLogo);
    fields.put("phone", profile -> first(profile.getPhones()));
    fields.put("email", profile -> first(profile.getEmails()));
    fields.put("street", ofHeadOffice(ProfilePlace::getAddress));
    fields.put("locality", ofHeadOffice(ProfilePlace::getLocality));
    fields.put("region", ofHeadOffice(ProfilePlace::getRegion));
    fields.put("postal_code", ofHeadOffice(ProfilePlace::getPostalCode));
    fields.put("country", FlatFields::country);
    fields.put("latitude", ofHeadOffice(ProfilePlace::getLatitude));
    fields.put("longitude", ofHeadOffice(ProfilePlace::getLongitude));
    fields.put("opening_hours", ofHeadOffice(ProfilePlace::getOpeningHours));
    fields.put("category", FlatFields::category);
    fields.put("language", Profile::getLanguage);
    for (String network : List.of("facebook", "instagram", "linkedin", "twitter", "youtube")) {
      fields.put(network, profile -> social(profile, network));
    }
    fields.put("place_count", Profile::getPlaceCount);
    fields.put("moved_to", Profile::getMovedTo);
    return Collections.unmodifiableMap(fields);
  }

  private static Function<Profile, @Nullable Object> ofHeadOffice(
      Function<ProfilePlace, @Nullable Object> part) {
    return profile -> profile.getPlaces().isEmpty() ? null : part.apply(profile.getPlaces().get(0));
  }

  /** It stands beside the address, so the address's own country comes first. */
  private static @Nullable Object country(Profile profile) {
    Object ofOffice = ofHeadOffice(ProfilePlace::getCountry).apply(profile);
    return ofOffice == null ? profile.getCountry() : ofOffice;
  }

  private static @Nullable String category(Profile profile) {
    Category best = first(profile.getCategories());
    return best == null ? null : Objects.requireNonNullElse(best.getLabel(), best.getCode());
  }

  private static @Nullable String social(Profile profile, String network) {
    for (SocialProfile social : profile.getSocials()) {
      if (social.getNetwork().equals(network)) {
        return social.getUrl();
      }
    }
    return null;
  }

  private static <T> @Nullable T first(List<T> values) {
    return values.isEmpty() ? null : values.get(0);
  }
}
