package org.sitemeta.index.api.profiles;

import static java.util.Map.entry;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.sitemeta.index.search.query.QueryParameters;

/** Reads a field's name as the profile, the flat table or a singular spells it. */
final class FieldNames {
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          entry("reference", "references"),
          entry("phone", "phones"),
          entry("fax", "faxes"),
          entry("email", "emails"),
          entry("social", "socials"),
          entry("place", "places"),
          entry("category", "categories"),
          entry("identifier", "identifiers"),
          entry("feed", "feeds"),
          entry("street", "address"),
          entry("latitude", "coordinates"),
          entry("longitude", "coordinates"),
          entry("openinghours", "hours"));

  private FieldNames() {}

  /** Returns the one of the names that a parameter's value means, or refuses the request. */
  static String resolve(String parameter, String value, Collection<String> names) {
    String plain = value.strip().replace("_", "").toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(SYNONYMS.getOrDefault(plain, plain)::equalsIgnoreCase)
        .findAny()
        .orElseThrow(
            () -> QueryParameters.invalid(parameter, "must be one of " + String.join(", ", names)));
  }
}
