package org.sitemeta.index.pages.overview;

import java.util.Map;

/** The fields that the overview counts, in plain words. */
final class FieldLabels {
  private static final Map<String, String> LABELS =
      Map.of(
          "name", "Name",
          "description", "Description",
          "logo", "Logo",
          "phones", "Phone",
          "emails", "E-mail",
          "address", "Address",
          "coordinates", "Coordinates",
          "hours", "Opening hours",
          "socials", "Social profile",
          "categories", "Category");

  private FieldLabels() {}

  static String label(String field) {
    return LABELS.getOrDefault(field, field);
  }
}
