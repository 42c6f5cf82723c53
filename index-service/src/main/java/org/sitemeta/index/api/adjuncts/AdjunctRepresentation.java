package org.sitemeta.index.api.adjuncts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.index.api.rdf.JsonLdWriter;
import org.sitemeta.index.api.rdf.NQuadsWriter;
import org.sitemeta.schemas.Adjunct;

/** The forms in which one adjunct is served, the preferred one first. */
enum AdjunctRepresentation {
  JSON("json", "application/json"),
  JSON_LD("jsonld", JsonLdWriter.MEDIA_TYPE),
  N_QUADS("nquads", NQuadsWriter.MEDIA_TYPE);

  private final String label;
  private final String mediaType;

  AdjunctRepresentation(String label, String mediaType) {
    this.label = label;
    this.mediaType = mediaType;
  }

  static Optional<AdjunctRepresentation> labelled(String label) {
    return Arrays.stream(values()).filter(form -> form.label.equals(label)).findAny();
  }

  /** Returns the form that an {@code Accept} header likes best (RFC 9110, section 12.5.1). */
  static Optional<AdjunctRepresentation> accepted(String header) {
    Optional<AdjunctRepresentation> best = Optional.empty();
    double bestScore = 0;
    for (AdjunctRepresentation form : values()) {
      double score = form.scoreIn(header.isBlank() ? "*/*" : header.toLowerCase(Locale.ROOT));
      if (score > bestScore) {
        best = Optional.of(form);
        bestScore = score;
      }
    }
    return best;
  }

  String mediaType() {
    return mediaType;
  }

  byte[] write(Adjunct adjunct) {
    return switch (this) {
      case JSON -> PlainJson.of(adjunct).getBytes(UTF_8);
      case JSON_LD -> JsonLdWriter.write(adjunct);
      case N_QUADS -> NQuadsWriter.write(adjunct);
    };
  }

  /** The most specific range decides. Of equal weights, a named type beats a wildcard. */
  private double scoreIn(String header) {
    List<String> ranges = List.of("*/*", "application/*", mediaType);
    int specificity = -1;
    double weight = 0;
    for (String entry : header.split(",", -1)) {
      String[] parts = entry.split(";", -1);
      int found = ranges.indexOf(parts[0].strip());
      if (found > specificity) {
        specificity = found;
        weight = weightOf(parts);
      }
    }
    // A weight has three decimals.
    return weight == 0 ? 0 : weight + specificity / 10_000.0;
  }

  private static double weightOf(String[] parts) {
    return Arrays.stream(parts)
        .map(String::strip)
        .filter(part -> part.matches("q=([01](\\.\\d*)?|\\.\\d+)"))
        .mapToDouble(part -> Double.parseDouble(part.substring(2)))
        .findFirst()
        .orElse(1);
  }
}
