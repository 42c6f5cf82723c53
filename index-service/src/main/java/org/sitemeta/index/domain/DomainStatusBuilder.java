package org.sitemeta.index.domain;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.TargetStatus;

/** Builds a domain's status, with the lists cut so that it fits one Kafka message. */
public final class DomainStatusBuilder {
  public static final int MAX_TARGETS = 100;
  public static final int MAX_SOURCES = 250;

  // In characters, of up to three bytes each.
  private static final int ROOM_FOR_TARGETS = 40_000;
  private static final int ROOM_FOR_SOURCES = 120_000;
  private static final int ROOM_FOR_DIAGNOSTICS = 100_000;

  private final Domain domain;
  private int targetRoom = ROOM_FOR_TARGETS;
  private int sourceRoom = ROOM_FOR_SOURCES;
  private int diagnosticRoom = ROOM_FOR_DIAGNOSTICS;

  private DomainStatusBuilder(Domain domain) {
    this.domain = domain;
  }

  /** Builds it from the domain's first live targets and its first sources. */
  public static DomainStatus of(Domain domain, List<TargetStatus> targets, List<Source> sources) {
    DomainStatusBuilder builder = new DomainStatusBuilder(domain);
    boolean pending = domain.isPending();
    return new DomainStatus(
        domain.name(),
        pending ? "pending" : "done",
        builder.targets(targets),
        domain.targetCount(),
        time(domain.submittedAt()),
        pending ? null : time(domain.completedAt()),
        domain.adjuncts(),
        builder.sources(sources),
        domain.sourceCounts().all());
  }

  /** Builds it from all the domain's rows, which it reads if they are not in memory. */
  public static DomainStatus of(Domain domain) {
    return of(
        domain,
        domain.targets().all().stream()
            .map(SubmittedTarget::status)
            .filter(Objects::nonNull)
            .toList(),
        domain.sources().all());
  }

  private List<TargetStatus> targets(List<TargetStatus> first) {
    List<TargetStatus> targets = new ArrayList<>();
    for (TargetStatus target : first) {
      if (targets.size() == MAX_TARGETS || targetRoom < 0) {
        break;
      }
      targetRoom -= target.getTarget().length() + length(target.getReference());
      targets.add(target);
    }
    return targets;
  }

  private List<SourceStatus> sources(List<Source> first) {
    List<SourceStatus> sources = new ArrayList<>();
    for (Source source : first) {
      if (sources.size() == MAX_SOURCES || sourceRoom < 0) {
        break;
      }
      SourceOutcome outcome = source.outcome();
      String url = source.url();
      sourceRoom -= url.length() + 100 + length(outcome == null ? null : outcome.message());
      sources.add(
          new SourceStatus(
              url,
              source.format(),
              outcome == null ? null : outcome.name(),
              outcome == null ? null : outcome.reason(),
              outcome == null ? null : outcome.message(),
              time(source.fetchedAt()),
              time(source.lastGoodAt()),
              time(source.failingSince()),
              source.dueAt() == 0
                  ? null
                  : time(Math.max(source.dueAt(), domain.visits().earliestNext())),
              diagnostics(source),
              source.content().diagnosticCount()
                  + (hasLinksLeftOut(source) ? 1 : 0)
                  + (source.content().hasPagesLeftOut() ? 1 : 0),
              source.adjunctCount() + (ActiveSmbmeta.is(domain, source.key()) ? 1 : 0)));
    }
    return sources;
  }

  private List<Diagnostic> diagnostics(Source source) {
    List<Diagnostic> diagnostics = new ArrayList<>();
    if (hasLinksLeftOut(source)) {
      diagnostics.add(
          new Diagnostic(
              "error",
              "too-many-sources",
              "Some links are not followed: the domain has reached the limit of discovered sources.",
              null));
    }
    if (source.content().hasPagesLeftOut()) {
      diagnostics.add(
          new Diagnostic(
              "error",
              "too-many-pages",
              "Some pages are left out: the domain has reached SITEMETA_MAX_SITEMAP_PAGES or SITEMETA_LOCATION_PAGES.",
              null));
    }
    for (StoredDiagnostic each : source.content().diagnostics()) {
      diagnosticRoom -= each.message().length() + each.code().length() + 10;
      if (diagnosticRoom > 0) {
        diagnostics.add(new Diagnostic(each.severity(), each.code(), each.message(), each.line()));
      }
    }
    return diagnostics;
  }

  private static boolean hasLinksLeftOut(Source source) {
    return source.hasWaitingLinks() || source.content().hasDroppedLinks();
  }

  private static int length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }

  private static @Nullable Instant time(long millis) {
    return millis == 0 ? null : Instant.ofEpochMilli(millis);
  }
}
