package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Totals over a domain's sources. They are kept in its row, so that no question reads them all. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class SourceCounts {
  private int all;
  private int wanted;
  private int urgent;
  private int discovered;
  private int withWaitingLinks;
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
    discovered += source.isDiscovered() ? sign : 0;
    withWaitingLinks += source.hasWaitingLinks() ? sign : 0;
    diagnosticCharacters += sign * source.content().diagnosticCharacters();
    SourceOutcome outcome = source.outcome();
    if (outcome != null) {
      count(outcomes, outcome.code(), sign);
      count(causes, outcome.causeCode(), sign);
    }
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
