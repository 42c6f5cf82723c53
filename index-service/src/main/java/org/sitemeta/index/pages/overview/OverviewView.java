package org.sitemeta.index.pages.overview;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.archives.ArchiveCounts;
import org.sitemeta.index.api.stats.Stats;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.SiteStateLabels;
import org.sitemeta.index.pages.layout.Templates;

/** What the overview shows. */
record OverviewView(Stats stats) {
  /**
   * Few sites have the well-known files, so {@code absent} is most sources' outcome, and left out.
   */
  private static final List<Map.Entry<String, String>> OUTCOMES =
      List.of(
          Map.entry("parsed", "Read"),
          Map.entry("unchanged", "Unchanged"),
          Map.entry("failed", "Could not be fetched"),
          Map.entry("invalid", "Could not be used"),
          Map.entry("disallowed", "Not allowed"),
          Map.entry("ignored", "Left out"),
          Map.entry("alias", "Point to another domain"));

  /** A count, with the address of what it counts and its share of all. */
  record Figure(String name, String label, String href, long count, long total) {
    String fraction() {
      return String.format(Locale.ROOT, "%.4f", share());
    }

    String percent() {
      return String.format(Locale.ROOT, "%.1f%%", 100 * share());
    }

    private double share() {
      return count / (double) Math.max(1, total);
    }
  }

  /** Returns null, and so shows nothing, until an archive has been submitted. */
  @Nullable ArchiveCounts archives() {
    return ArchiveCounts.NONE.equals(stats.archives()) ? null : stats.archives();
  }

  String backlog() {
    Long backlog = stats.submissionBacklog();
    return backlog == null ? "unknown" : Templates.text(backlog);
  }

  String rate() {
    double rate = stats.visitsPerSecond();
    return String.format(Locale.ROOT, rate < 10 ? "%.1f" : "%,.0f", rate);
  }

  List<Figure> states() {
    return sites("state", stats.profileStates(), SiteStateLabels::label);
  }

  List<Figure> fields() {
    return sites("has", stats.profileFields(), FieldLabels::label);
  }

  List<Figure> outcomes() {
    return OUTCOMES.stream()
        .map(
            outcome ->
                new Figure(
                    outcome.getKey(),
                    outcome.getValue(),
                    PageUrl.of("/domains").with("outcome", outcome.getKey()).href(),
                    stats.outcomes().getOrDefault(outcome.getKey(), 0L),
                    0))
        .filter(figure -> figure.count() > 0)
        .toList();
  }

  private List<Figure> sites(String filter, Map<String, Long> counts, UnaryOperator<String> label) {
    return counts.entrySet().stream()
        .map(
            count ->
                new Figure(
                    count.getKey(),
                    label.apply(count.getKey()),
                    PageUrl.of(SiteListPages.PATH).with(filter, count.getKey()).href(),
                    count.getValue(),
                    stats.profiles()))
        .toList();
  }
}
