package org.sitemeta.index.domain;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.TargetStatus;

/** Shows a domain as its status, with the lists cut so that it fits one Kafka message. */
public final class DomainStatusBuilder {
  private static final int MAX_TARGETS = 100;
  private static final int MAX_SOURCES = 250;

  // In characters, of up to three bytes each.
  private static final int ROOM_FOR_TARGETS = 40_000;
  private static final int ROOM_FOR_SOURCES = 120_000;
  private static final int ROOM_FOR_DIAGNOSTICS = 100_000;

  private int targetRoom = ROOM_FOR_TARGETS;
  private int sourceRoom = ROOM_FOR_SOURCES;
  private int diagnosticRoom = ROOM_FOR_DIAGNOSTICS;

  private DomainStatusBuilder() {}

  public static DomainStatus of(Domain domain) {
    DomainStatusBuilder view = new DomainStatusBuilder();
    boolean pending = domain.isPending();
    return new DomainStatus(
        domain.name,
        pending ? "pending" : "done",
        view.targets(domain),
        domain.targets.size(),
        time(domain.submittedAt),
        pending ? null : time(domain.completedAt),
        domain.adjuncts,
        view.sources(domain),
        domain.sources.size());
  }

  private List<TargetStatus> targets(Domain domain) {
    List<TargetStatus> targets = new ArrayList<>();
    for (SubmittedTarget target : domain.targets.values()) {
      if (targets.size() == MAX_TARGETS || targetRoom < 0) {
        break;
      }
      targetRoom -= target.target().length() + length(target.reference());
      targets.add(new TargetStatus(target.target(), target.reference()));
    }
    return targets;
  }

  private List<SourceStatus> sources(Domain domain) {
    List<SourceStatus> sources = new ArrayList<>();
    for (Map.Entry<String, Source> entry : domain.sources.entrySet()) {
      if (sources.size() == MAX_SOURCES || sourceRoom < 0) {
        break;
      }
      Source source = entry.getValue();
      SourceOutcome outcome = source.outcome;
      String url = url(entry.getKey(), source);
      sourceRoom -= url.length() + 100 + length(outcome == null ? null : outcome.message());
      sources.add(
          new SourceStatus(
              url,
              source.format,
              outcome == null ? null : outcome.name(),
              outcome == null ? null : outcome.reason(),
              outcome == null ? null : outcome.message(),
              time(source.fetchedAt),
              time(source.lastGoodAt),
              time(source.failingSince),
              source.dueAt == 0 ? null : time(Math.max(source.dueAt, domain.heldUntil())),
              diagnostics(source),
              source.diagnosticCount + (source.hasLinksLeftOut() ? 1 : 0),
              source.adjuncts + (entry.getKey().equals(domain.smbmeta) ? 1 : 0)));
    }
    return sources;
  }

  private List<Diagnostic> diagnostics(Source source) {
    List<Diagnostic> diagnostics = new ArrayList<>();
    if (source.hasLinksLeftOut()) {
      diagnostics.add(
          new Diagnostic(
              "error",
              "too-many-sources",
              "Some links are not followed: the domain has reached the limit of discovered sources.",
              null));
    }
    for (Source.Fault fault : source.diagnostics) {
      diagnosticRoom -= fault.message().length() + fault.code().length() + 10;
      if (diagnosticRoom > 0) {
        diagnostics.add(
            new Diagnostic(fault.severity(), fault.code(), fault.message(), fault.line()));
      }
    }
    return diagnostics;
  }

  private static String url(String key, Source source) {
    if (source.url != null) {
      return source.url;
    }
    return source.origin == null
        ? "https://" + key
        : source.origin + key.substring(key.indexOf('/'));
  }

  private static int length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }

  private static @Nullable Instant time(long millis) {
    return millis == 0 ? null : Instant.ofEpochMilli(millis);
  }
}
