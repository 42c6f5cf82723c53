package org.sitemeta.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.text.Truncation;

/** Lays out the answers of a search for a person to read. */
final class SearchResultPrinter {
  private static final int WIDTH = 96;

  private SearchResultPrinter() {}

  static List<String> ofAdjunct(JsonNode adjunct) {
    var lines = new ArrayList<String>();
    lines.add(shortened(adjunct.path("title").asText("(no title)")));
    if (adjunct.hasNonNull("subject")) {
      lines.add("  " + adjunct.path("subject").asText());
    }
    if (adjunct.hasNonNull("description")) {
      lines.add("  " + shortened(adjunct.path("description").asText()));
    }
    lines.add(
        "  %s, %s, %s/%s"
            .formatted(
                adjunct.path("kind").asText(),
                adjunct.path("format").asText(),
                adjunct.path("domain").asText(),
                adjunct.path("adjunctId").asText()));
    lines.add("");
    return lines;
  }

  static List<String> ofPlace(JsonNode place) {
    JsonNode distance = place.path("distanceKm");
    String name = shortened(place.path("name").asText("(no name)"));
    var lines = new ArrayList<String>();
    lines.add(
        distance.isNumber()
            ? String.format(Locale.ROOT, "%s, %,.1f km", name, distance.asDouble())
            : name);
    for (List<String> fields :
        List.of(
            List.of("address", "locality", "region", "postalCode", "country"),
            List.of("openingHours"),
            List.of("phone", "site"))) {
      List<String> values =
          fields.stream().filter(place::hasNonNull).map(each -> place.get(each).asText()).toList();
      if (!values.isEmpty()) {
        lines.add("  " + String.join(", ", values));
      }
    }
    lines.add("");
    return lines;
  }

  static List<String> ofCounts(JsonNode counts) {
    var lines = new ArrayList<String>();
    for (JsonNode facet : counts.path("facets")) {
      for (JsonNode value : facet.path("values")) {
        lines.add(
            String.format(
                Locale.ROOT,
                "%,8d  %s:%s%s%s",
                value.path("count").asLong(),
                facet.path("name").asText(),
                value.path("value").asText(),
                value.hasNonNull("label") ? "  " + value.path("label").asText() : "",
                value.path("selected").asBoolean() ? "  (selected)" : ""));
      }
      long more = facet.path("moreValues").asLong();
      if (more > 0) {
        lines.add(" ".repeat(10) + "and " + Terminal.count(more, "more value"));
      }
    }
    String counted = Terminal.count(counts.path("counted").asLong(), "record");
    lines.add(counts.path("capped").asBoolean() ? "in a sample of " + counted : "in " + counted);
    return lines;
  }

  private static String shortened(String text) {
    return Truncation.abbreviate(text, WIDTH);
  }
}
