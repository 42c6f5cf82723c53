package org.sitemeta.parser.html.plain;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sitemeta.common.content.PageTerms.Method;

/**
 * A value that the page shows.
 *
 * @param offset where in the page's text
 * @param score how likely it is the site's own main value of its kind
 */
record Found(String value, Method method, int offset, int score) {
  /** Returns the best finding of each value, by score and then by the tie-breaker. */
  static List<Found> ranked(
      List<Found> all, Function<Found, String> key, Comparator<Found> tieBreaker, int limit) {
    Comparator<Found> order =
        Comparator.comparingInt(Found::score).reversed().thenComparing(tieBreaker);
    Set<String> seen = new HashSet<>();
    return all.stream()
        .sorted(order)
        .filter(each -> seen.add(key.apply(each)))
        .limit(limit)
        .toList();
  }
}
