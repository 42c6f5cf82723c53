package org.sitemeta.index.profile;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.schemas.Adjunct;

/**
 * A value that a source offers for a field.
 *
 * @param method a format's name, or how the plain page showed it
 */
record Candidate(String value, String method, String sourceUrl) {
  static Candidate declared(String value, Adjunct adjunct) {
    return new Candidate(value, adjunct.getFormat(), adjunct.getSourceUrl());
  }

  Candidate withValue(String other) {
    return new Candidate(other, method, sourceUrl);
  }

  /**
   * Returns each value once: those that more sources and methods agree on first, else in the given
   * order.
   */
  static List<Candidate> byAgreement(List<Candidate> all) {
    if (all.size() < 2) {
      return all;
    }
    Map<String, Set<Candidate>> votes = new LinkedHashMap<>();
    all.forEach(each -> votes.computeIfAbsent(each.value, v -> new LinkedHashSet<>()).add(each));
    return votes.values().stream()
        .sorted(Comparator.comparingLong(Candidate::support).reversed())
        .map(agreeing -> agreeing.iterator().next())
        .toList();
  }

  /** What is declared outranks all that is only shown. */
  private static long support(Set<Candidate> agreeing) {
    boolean declared = agreeing.stream().anyMatch(each -> !each.isShown());
    return (declared ? 1000 : 0)
        + agreeing.stream().map(each -> each.isShown() ? each.sourceUrl : each).distinct().count();
  }

  boolean isShown() {
    return method.equals("text") || method.equals("link") || method.equals("meta");
  }
}
