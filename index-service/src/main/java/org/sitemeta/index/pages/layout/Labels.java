package org.sitemeta.index.pages.layout;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Adjunct;

/** Words for people. */
public final class Labels {
  private static final Map<String, String> NAICS_SECTORS =
      byCode(
          """
          11=Agriculture and fishing;21=Mining;22=Utilities;23=Construction;31 32 33=Manufacturing;\
          42=Wholesale;44 45=Retail;48 49=Transport;51=Information;52=Finance and insurance;\
          53=Real estate;54=Professional services;55=Management;56=Support services;61=Education;\
          62=Health and social care;71=Arts and recreation;72=Lodging and food;81=Other services;\
          92=Public administration""");

  private Labels() {}

  public static String title(Adjunct adjunct) {
    String other = adjunct.getSubject() == null ? adjunct.getAdjunctId() : adjunct.getSubject();
    return Truncation.abbreviate(adjunct.getTitle() == null ? other : adjunct.getTitle(), 200);
  }

  public static String facetStep(String facet, String step) {
    String sector = facet.equals("naics") ? NAICS_SECTORS.get(step) : null;
    return sector == null ? step : step + " " + sector;
  }

  /** Returns the last part of an IRI, which is what a vocabulary calls the thing. */
  public static String localName(String iri) {
    int end = Math.max(iri.lastIndexOf('#'), Math.max(iri.lastIndexOf('/'), iri.lastIndexOf(':')));
    return end == iri.length() - 1 ? iri : iri.substring(end + 1);
  }

  /** Joins the parts that are there. */
  public static String join(String separator, @Nullable String... parts) {
    return Arrays.stream(parts)
        .filter(Objects::nonNull)
        .filter(part -> !part.isEmpty())
        .collect(joining(separator));
  }

  public static String count(long number, String noun) {
    return Templates.text(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns such words as {@code in 7 days} and {@code 3 minutes ago}. */
  public static String relative(Instant time, Instant now) {
    long seconds = Duration.between(now, time).abs().toSeconds();
    if (seconds < 45) {
      return time.isAfter(now) ? "in a moment" : "just now";
    }
    String span =
        seconds < 3_570
            ? count((seconds + 30) / 60, "minute")
            : seconds < 2 * 86_400
                ? count((seconds + 1_800) / 3_600, "hour")
                : count((seconds + 43_200) / 86_400, "day");
    return time.isAfter(now) ? "in " + span : span + " ago";
  }

  private static Map<String, String> byCode(String table) {
    Map<String, String> names = new HashMap<>();
    for (String row : table.split(";", 0)) {
      String[] cells = row.split("=", 2);
      Arrays.stream(cells[0].split(" ", 0)).forEach(code -> names.put(code, cells[1]));
    }
    return Map.copyOf(names);
  }
}
