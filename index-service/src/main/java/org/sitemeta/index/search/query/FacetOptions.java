package org.sitemeta.index.search.query;

import java.util.List;
import java.util.Set;

/**
 * Which facet counts to show.
 *
 * @param names the facets to show, in any case; all of them if empty
 * @param levels how many levels to show below the root or the selected step
 * @param limit the most values to show of one facet
 */
public record FacetOptions(List<String> names, int levels, int limit) {
  /** The next level of every facet. */
  public static final FacetOptions DEFAULT = new FacetOptions(List.of(), 1, 20);

  public static final Set<String> PARAMETERS = Set.of("name", "levels", "limit");

  static final int MAX_LEVELS = 200;

  public static FacetOptions of(QueryParameters parameters) {
    return new FacetOptions(
        parameters.all("name"),
        parameters.integer("levels", DEFAULT.levels, MAX_LEVELS),
        parameters.integer("limit", DEFAULT.limit, AdjunctPage.MAX_LIMIT));
  }
}
