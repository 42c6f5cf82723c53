package org.sitemeta.index.api.files;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

/** A profile as one row of a spreadsheet: the best value of each list, and the head office. */
public final class FlatProfile {
  private static final Pattern E164 = Pattern.compile("\\+[1-9][0-9]{5,14}");
  private static final List<String> NETWORKS =
      List.of("facebook", "instagram", "linkedin", "twitter", "youtube");
  private static final Map<String, Function<Profile, Cell>> CELLS = cellsByColumn();

  public static final List<String> COLUMNS = List.copyOf(CELLS.keySet());

  private FlatProfile() {}

  /** Returns a cell for each of {@link #COLUMNS}. */
  public static List<Cell> cells(Profile profile) {
    return CELLS.values().stream().map(cell -> cell.apply(profile)).toList();
  }

  private static Map<String, Function<Profile, Cell>> cellsByColumn() {
    Map<String, Function<Profile, Cell>> cells = new LinkedHashMap<>();
    cells.put("site", profile -> Cell.of(profile.getSite()));
    cells.put("state", profile -> Cell.of(profile.getState()));
    cells.put("name", profile -> Cell.of(profile.getName()));
    cells.put("legal_name", profile -> Cell.of(profile.getLegalName()));
    cells.put("description", profile -> Cell.of(profile.getDescription()));
    cells.put("logo", profile -> Cell.of(profile.getLogo()));
    cells.put("phone", profile -> phone(first(profile.getPhones())));
    cells.put("email", profile -> Cell.of(first(profile.getEmails())));
    cells.put("street", ofHeadOffice(ProfilePlace::getAddress));
    cells.put("locality", ofHeadOffice(ProfilePlace::getLocality));
    cells.put("region", ofHeadOffice(ProfilePlace::getRegion));
    cells.put("postal_code", ofHeadOffice(ProfilePlace::getPostalCode));
    cells.put("country", FlatProfile::country);
    cells.put("latitude", ofHeadOffice(ProfilePlace::getLatitude));
    cells.put("longitude", ofHeadOffice(ProfilePlace::getLongitude));
    cells.put("opening_hours", ofHeadOffice(ProfilePlace::getOpeningHours));
    cells.put("category", FlatProfile::category);
    cells.put("language", profile -> Cell.of(profile.getLanguage()));
    NETWORKS.forEach(network -> cells.put(network, profile -> social(profile, network)));
    cells.put("place_count", profile -> Cell.of(profile.getPlaceCount()));
    cells.put("moved_to", profile -> Cell.of(profile.getMovedTo()));
    cells.put("references", profile -> Cell.of(String.join("; ", profile.getReferences())));
    cells.put("changed_at", profile -> Cell.of(profile.getChangedAt()));
    return Collections.unmodifiableMap(cells);
  }

  private static Function<Profile, Cell> ofHeadOffice(
      Function<ProfilePlace, @Nullable Object> field) {
    return profile -> {
      ProfilePlace office = first(profile.getPlaces());
      return office == null ? Cell.EMPTY : Cell.of(field.apply(office));
    };
  }

  static Cell phone(@Nullable String number) {
    return number != null && E164.matcher(number).matches()
        ? new Cell.Verbatim(number)
        : Cell.of(number);
  }

  /** It stands beside the address, so the address's own country comes first. */
  private static Cell country(Profile profile) {
    Cell ofOffice = ofHeadOffice(ProfilePlace::getCountry).apply(profile);
    return ofOffice.text().isEmpty() ? Cell.of(profile.getCountry()) : ofOffice;
  }

  private static Cell category(Profile profile) {
    Category category = first(profile.getCategories());
    return category == null
        ? Cell.EMPTY
        : Cell.of(Objects.requireNonNullElse(category.getLabel(), category.getCode()));
  }

  private static Cell social(Profile profile, String network) {
    return profile.getSocials().stream()
        .filter(social -> social.getNetwork().equals(network))
        .map(SocialProfile::getUrl)
        .map(Cell::of)
        .findFirst()
        .orElse(Cell.EMPTY);
  }

  private static <T> @Nullable T first(List<T> values) {
    return values.isEmpty() ? null : values.get(0);
  }
}
