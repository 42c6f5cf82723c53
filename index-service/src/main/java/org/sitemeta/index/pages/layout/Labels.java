package org.sitemeta.index.pages.layout;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Adjunct;

/** Words for people. */
public final class Labels {
  private static final Map<String, String> FORMATS =
      Map.ofEntries(
          Map.entry("smbmeta", "SMBmeta"),
          Map.entry("site-idx", "site.idx"),
          Map.entry("xfml", "XFML"),
          Map.entry("datarss", "DataRSS"),
          Map.entry("ibl", "Info Bite List"),
          Map.entry("json-ld", "JSON-LD"),
          Map.entry("rdfa", "RDFa"),
          Map.entry("opengraph", "Open Graph"),
          Map.entry("rss", "RSS"),
          Map.entry("atom", "Atom"),
          Map.entry("json-feed", "JSON Feed"),
          Map.entry("html", "plain page"));

  private Labels() {}

  public static String title(Adjunct adjunct) {
    String other = adjunct.getSubject() == null ? adjunct.getAdjunctId() : adjunct.getSubject();
    return Truncation.abbreviate(adjunct.getTitle() == null ? other : adjunct.getTitle(), 200);
  }

  /** Returns a format's name as its authors spell it. */
  public static String format(String name) {
    return FORMATS.getOrDefault(name, name);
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
}
