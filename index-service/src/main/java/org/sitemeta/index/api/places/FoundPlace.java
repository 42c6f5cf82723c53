package org.sitemeta.index.api.places;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.ProfilePlace;

/**
 * An office, shop or branch of a site.
 *
 * @param id Derived from the site and the address.
 * @param site The key of the site's profile.
 * @param name The branch's own name, else the site's.
 * @param siteName The name in the site's profile.
 * @param address The street address.
 * @param locality The town.
 * @param region The state or province.
 * @param postalCode As the site wrote it.
 * @param country ISO 3166 alpha-2.
 * @param latitude Degrees north.
 * @param longitude Degrees east.
 * @param phone E.164.
 * @param hours One entry for each day and span.
 * @param openingHours The same hours in OpenStreetMap's syntax.
 * @param timezone An IANA name, where it is certain.
 * @param categories The place's own, else the site's.
 * @param sourceUrl The best-ranked document that gives it.
 * @param distanceKm From the point in near, to the metre. Null without one.
 */
public record FoundPlace(
    String id,
    String site,
    @Nullable String name,
    @Nullable String siteName,
    @Nullable String address,
    @Nullable String locality,
    @Nullable String region,
    @Nullable String postalCode,
    @Nullable String country,
    @Nullable Double latitude,
    @Nullable Double longitude,
    @Nullable String phone,
    List<Hours> hours,
    @Nullable String openingHours,
    @Nullable String timezone,
    List<Category> categories,
    String sourceUrl,
    @Nullable Double distanceKm) {

  /** Returns the values by their names in JSON. */
  public Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("site", site);
    fields.put("name", name);
    fields.put("siteName", siteName);
    fields.put("address", address);
    fields.put("locality", locality);
    fields.put("region", region);
    fields.put("postalCode", postalCode);
    fields.put("country", country);
    fields.put("latitude", latitude);
    fields.put("longitude", longitude);
    fields.put("phone", phone);
    fields.put("hours", hours);
    fields.put("openingHours", openingHours);
    fields.put("timezone", timezone);
    fields.put("categories", categories);
    fields.put("sourceUrl", sourceUrl);
    fields.put("distanceKm", distanceKm);
    return fields;
  }

  static FoundPlace of(String site, PlaceBody body, @Nullable Double kilometres) {
    SourcePlace merged = body.place();
    ProfilePlace place = merged.place();
    return new FoundPlace(
        AdjunctIds.of("", site + " " + merged.key()),
        site,
        place.getName() != null ? place.getName() : body.siteName(),
        body.siteName(),
        place.getAddress(),
        place.getLocality(),
        place.getRegion(),
        place.getPostalCode(),
        place.getCountry(),
        place.getLatitude(),
        place.getLongitude(),
        place.getPhone(),
        place.getHours(),
        place.getOpeningHours(),
        place.getTimezone(),
        merged.categories(),
        merged.sourceUrl(),
        kilometres == null ? null : Math.rint(kilometres * 1000) / 1000);
  }
}
