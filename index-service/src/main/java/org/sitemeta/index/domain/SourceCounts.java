package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;

/** Totals over a domain's sources. They are kept in its row, so that no question reads them all. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class SourceCounts {
  private int all;
  private int wanted;
  private int urgent;
  private int discovered;
  private int withWaitingLinks;

  /** The pages of submitted sitemaps, and the sitemaps that others name. */
  private int sitemapPages;

  private int sitemaps;

  /** The pages of the search for branches, and those of them that give places or are unread. */
  private int locationPages;

  private int possibleBranches;

  /** The listed sources that have no outcome yet. */
  private int unreadListed;

  private long diagnosticCharacters;

  /** By {@link SourceOutcome#code}. */
  private final Map<String, Integer> outcomes = new TreeMap<>();

  /** By {@link SourceOutcome#causeCode}. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  private final Map<String, Integer> causes = new TreeMap<>();

  /** Counts a source in, with 1, or out, with -1. */
  void add(Source source, int sign) {
    all += sign;
    wanted += source.isWanted() ? sign : 0;
    urgent += source.priority() == VisitPriority.URGENT ? sign : 0;
    discovered += source.isDiscovered() && !source.isListed() ? sign : 0;
    if (source.isListed()) {
      addListed(source, sign);
    }
    withWaitingLinks += source.hasWaitingLinks() ? sign : 0;
    diagnosticCharacters += sign * source.content().diagnosticCharacters();
    SourceOutcome outcome = source.outcome();
    if (outcome != null) {
      count(outcomes, outcome.code(), sign);
      count(causes, outcome.causeCode(), sign);
    }
  }

  private void addListed(Source source, int sign) {
    boolean unread = source.outcome() == null;
    unreadListed += unread ? sign : 0;
    if (Roles.isLocationPage(source.role())) {
      locationPages += sign;
      possibleBranches += unread || !source.content().places().isEmpty() ? sign : 0;
    } else if (Roles.isSitemap(source.role())) {
      sitemaps += sign;
    } else {
      sitemapPages += sign;
    }
  }

  boolean hasListed() {
    return sitemapPages + sitemaps + locationPages > 0;
  }

  int sitemapPages() {
    return sitemapPages;
  }

  int sitemaps() {
    return sitemaps;
  }

  int locationPages() {
    return locationPages;
  }

  int possibleBranches() {
    return possibleBranches;
  }

  int unreadListed() {
    return unreadListed;
  }

  private static void count(Map<String, Integer> counts, @Nullable String code, int sign) {
    if (code != null) {
      counts.merge(code, sign, (a, b) -> a + b == 0 ? null : a + b);
    }
  }

  Set<String> codes() {
    Set<String> codes = new TreeSet<>(outcomes.keySet());
    codes.addAll(causes.keySet());
    return codes;
  }

  int all() {
    return all;
  }

  int with(VisitPriority priority) {
    return switch (priority) {
      case URGENT -> urgent;
      case BULK -> wanted - urgent;
      case REFRESH -> all - wanted;
    };
  }

  int wanted() {
    return wanted;
  }

  int discovered() {
    return discovered;
  }

  int withWaitingLinks() {
    return withWaitingLinks;
  }

  long diagnosticCharacters() {
    return diagnosticCharacters;
  }

  Map<String, Integer> outcomes() {
    return Collections.unmodifiableMap(outcomes);
  }
}
