package org.sitemeta.index.profile;

import java.util.List;

/**
 * All that a profile is made from.
 *
 * @param sources the home page, the well-known files, the site's own pages and its feeds
 * @param places what all sources say of at least the first 100 places, by rank and key
 * @param placeCount how many different keys the places of all sources have
 */
public record SiteInput(
    String site,
    List<String> references,
    List<SourceResult> sources,
    List<SourcePlace> places,
    int placeCount) {

  /** Returns the input for a site whose sources are all at hand. */
  public static SiteInput of(String site, List<String> references, List<SourceResult> sources) {
    List<SourcePlace> places =
        sources.stream().flatMap(source -> SitePlaces.of(site, source).stream()).toList();
    int count = (int) places.stream().map(SourcePlace::key).distinct().count();
    return new SiteInput(site, references, sources, places, count);
  }
}
