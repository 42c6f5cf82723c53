package org.sitemeta.index.store.profiles;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

/** The columns of the table {@code profile} that the view {@code profiles} shows. */
final class ProfileColumns {
  /** A column with its SQL type. Its value travels as text. */
  record Column(String name, String type, Function<Profile, @Nullable Object> value) {
    @Nullable String textOf(@Nullable Profile profile) {
      Object cell = profile == null ? null : value.apply(profile);
      if (cell == null) {
        return null;
      }
      String text = cell instanceof List<?> items ? arrayLiteral(items) : cell.toString();
      // PostgreSQL's text cannot hold NUL.
      return text.replace('\0', '\ufffd');
    }
  }

  static final List<Column> ALL =
      List.of(
          text("state", Profile::getState),
          text("name", Profile::getName),
          text("legal_name", Profile::getLegalName),
          text("description", Profile::getDescription),
          text("logo", Profile::getLogo),
          text("phone", profile -> first(profile.getPhones())),
          text("email", profile -> first(profile.getEmails())),
          text("street", ofFirstPlace(ProfilePlace::getAddress)),
          text("locality", ofFirstPlace(ProfilePlace::getLocality)),
          text("region", ofFirstPlace(ProfilePlace::getRegion)),
          text("postal_code", ofFirstPlace(ProfilePlace::getPostalCode)),
          text("country", ProfileColumns::country),
          new Column("latitude", "float8", ofFirstPlace(ProfilePlace::getLatitude)),
          new Column("longitude", "float8", ofFirstPlace(ProfilePlace::getLongitude)),
          text("opening_hours", ofFirstPlace(ProfilePlace::getOpeningHours)),
          text("category", ProfileColumns::category),
          text("language", Profile::getLanguage),
          social("facebook"),
          social("instagram"),
          social("linkedin"),
          social("twitter"),
          social("youtube"),
          new Column("place_count", "int4", Profile::getPlaceCount),
          text("moved_to", Profile::getMovedTo),
          new Column("\"references\"", "text[]", Profile::getReferences),
          text("url", Profile::getUrl),
          new Column("phones", "text[]", Profile::getPhones),
          new Column("emails", "text[]", Profile::getEmails));

  private ProfileColumns() {}

  private static Column text(String name, Function<Profile, @Nullable Object> value) {
    return new Column(name, "text", value);
  }

  private static Column social(String network) {
    return text(
        network,
        profile -> {
          for (SocialProfile social : profile.getSocials()) {
            if (social.getNetwork().equals(network)) {
              return social.getUrl();
            }
          }
          return null;
        });
  }

  private static Function<Profile, @Nullable Object> ofFirstPlace(
      Function<ProfilePlace, @Nullable Object> part) {
    return profile -> profile.getPlaces().isEmpty() ? null : part.apply(profile.getPlaces().get(0));
  }

  /** It stands beside the address, so the address's own country comes first. */
  private static @Nullable Object country(Profile profile) {
    Object ofOffice = ofFirstPlace(ProfilePlace::getCountry).apply(profile);
    return ofOffice == null ? profile.getCountry() : ofOffice;
  }

  private static @Nullable String category(Profile profile) {
    Category best = first(profile.getCategories());
    return best == null ? null : Objects.requireNonNullElse(best.getLabel(), best.getCode());
  }

  private static <T> @Nullable T first(List<T> values) {
    return values.isEmpty() ? null : values.get(0);
  }

  private static String arrayLiteral(List<?> items) {
    var literal = new StringJoiner(",", "{", "}");
    for (Object item : items) {
      literal.add('"' + item.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"');
    }
    return literal.toString();
  }
}
