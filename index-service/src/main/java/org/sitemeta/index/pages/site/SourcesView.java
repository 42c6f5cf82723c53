package org.sitemeta.index.pages.site;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.TargetStatus;

/** A domain's targets and sources, with their outcomes and diagnostics. */
record SourcesView(DomainStatus status, Instant now) {
  private static final int SHOWN_SOURCES = 12;
  private static final Pattern HOME = Pattern.compile("https?://[^/]+/");

  record Source(
      Anchor url,
      String outcome,
      SourceStatus source,
      @Nullable String fetched,
      @Nullable String next,
      long diagnosticsLeftOut) {}

  boolean pending() {
    return status.getState().equals("pending");
  }

  Anchor records() {
    return new Anchor(
        "Search its " + Labels.count(status.getAdjunctCount(), "record"),
        PageUrl.of("/records").with("domain", status.getDomain()).with("untitled", "true").href());
  }

  /** Returns how long ago the last result came, or null before the first. */
  @Nullable String checked() {
    return status.getSources().stream()
        .map(SourceStatus::getFetchedAt)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .map(time -> Labels.relative(time, now))
        .orElse(null);
  }

  List<String> sites() {
    return status.getTargets().stream()
        .map(TargetStatus::getTarget)
        .filter(target -> Target.parse(target).isSite())
        .map(Sites::of)
        .distinct()
        .toList();
  }

  List<Source> shownSources() {
    return sources().stream().limit(SHOWN_SOURCES).toList();
  }

  List<Source> moreSources() {
    return sources().stream().skip(SHOWN_SOURCES).toList();
  }

  /** Home pages come first, since they explain a state, and the others that are absent last. */
  private List<Source> sources() {
    return status.getSources().stream()
        .sorted(
            Comparator.comparing((SourceStatus source) -> !HOME.matcher(source.getUrl()).matches())
                .thenComparing(source -> "absent".equals(source.getOutcome())))
        .map(this::source)
        .toList();
  }

  long sourcesLeftOut() {
    return Math.max(0, status.getSourceCount() - status.getSources().size());
  }

  long targetsLeftOut() {
    return Math.max(0, status.getTargetCount() - status.getTargets().size());
  }

  private Source source(SourceStatus source) {
    Instant fetched = source.getFetchedAt();
    Instant next = source.getNextFetchAt();
    return new Source(
        Anchor.outward(source.getUrl()),
        source.getOutcome() == null ? "pending" : source.getOutcome(),
        source,
        fetched == null ? null : Labels.relative(fetched, now),
        next == null ? null : next.isAfter(now) ? Labels.relative(next, now) : "due",
        Math.max(0, source.getDiagnosticCount() - source.getDiagnostics().size()));
  }
}
