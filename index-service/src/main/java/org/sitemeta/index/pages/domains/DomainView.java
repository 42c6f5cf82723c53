package org.sitemeta.index.pages.domains;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;

/** What the page of one domain shows. */
record DomainView(DomainStatus status, Instant now) {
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
        Labels.count(status.getAdjunctCount(), "record"),
        PageUrl.of("/").with("domain", status.getDomain()).href());
  }

  String again() {
    return PageUrl.of("/submit").with("list", status.getDomain()).href();
  }

  /** Those where nothing was found come last. */
  List<Source> sources() {
    return status.getSources().stream()
        .sorted(Comparator.comparing(source -> "absent".equals(source.getOutcome())))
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
