package org.sitemeta.index.search.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the matches of a query divide by facet value.
 *
 * @param facets the facets, the most used first
 * @param counted how many adjuncts were counted
 * @param capped true when more adjuncts match than were counted, so that counts are lower bounds
 */
public record FacetCounts(List<Counted> facets, int counted, boolean capped) {

  /**
   * The values of one facet.
   *
   * @param name the facet's name
   * @param values the selected values, then the most frequent of those to choose from
   * @param moreValues how many further values were left out
   */
  public record Counted(String name, List<Value> values, int moreValues) {}

  /**
   * One step of a facet.
   *
   * @param value what to put after the colon of a facet filter
   * @param label the name of a code, such as a NAICS code's title; null for other values
   * @param count how many of the counted adjuncts that filter would leave
   * @param path the steps from the root to this one
   * @param selected true when the query already filters by it
   */
  public record Value(
      String value, @Nullable String label, int count, List<String> path, boolean selected) {}
}
