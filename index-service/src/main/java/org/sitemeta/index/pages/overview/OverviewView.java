package org.sitemeta.index.pages.overview;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sitemeta.index.api.stats.Stats;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.Templates;

/** What the overview shows. */
record OverviewView(Stats stats) {
  record Share(String outcome, String href, long count, String fraction, String percent) {}

  String backlog() {
    Long backlog = stats.submissionBacklog();
    return backlog == null ? "unknown" : Templates.text(backlog);
  }

  String rate() {
    double rate = stats.visitsPerSecond();
    return String.format(Locale.ROOT, rate < 10 ? "%.1f" : "%,.0f", rate);
  }

  /** Returns the outcomes, the most frequent first. */
  List<Share> outcomes() {
    double total = stats.outcomes().values().stream().mapToLong(Long::longValue).sum();
    return stats.outcomes().entrySet().stream()
        .filter(outcome -> outcome.getValue() > 0)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(
            outcome ->
                new Share(
                    outcome.getKey(),
                    PageUrl.of("/domains").with("outcome", outcome.getKey()).href(),
                    outcome.getValue(),
                    String.format(Locale.ROOT, "%.4f", outcome.getValue() / total),
                    String.format(Locale.ROOT, "%.1f%%", 100 * (outcome.getValue() / total))))
        .toList();
  }
}
