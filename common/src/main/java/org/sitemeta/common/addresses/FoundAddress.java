package org.sitemeta.common.addresses;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Place;

/**
 * A postal address, and where it stands in the text.
 *
 * @param country ISO 3166 alpha-2; null where the form is that of several countries
 */
public record FoundAddress(
    int start,
    int end,
    String street,
    @Nullable String locality,
    @Nullable String region,
    @Nullable String postalCode,
    @Nullable String country) {

  public Place toPlace() {
    return new Place(street, locality, region, postalCode, country, null, null, List.of());
  }
}
