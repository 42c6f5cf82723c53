package org.sitemeta.index.pages.domains;

import java.util.List;
import java.util.Objects;
import org.sitemeta.common.content.OptionalFiles;
import org.sitemeta.index.api.uploads.Reasons;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;

/**
 * A domain in a table of many.
 *
 * @param state {@code failed} for a domain that is done and of which nothing could be read
 * @param trouble why, in a sentence; else empty
 */
public record DomainSummary(
    Anchor domain, String state, String trouble, long records, List<String> outcomes) {
  public static DomainSummary of(DomainStatus status) {
    List<SourceStatus> sources = status.getSources();
    boolean failed =
        status.getState().equals("done") && sources.stream().noneMatch(DomainSummary::wasRead);
    return new DomainSummary(
        Anchor.domain(status.getDomain()),
        failed ? "failed" : status.getState(),
        failed ? trouble(sources) : "",
        status.getAdjunctCount(),
        sources.stream()
            .filter(source -> !isMissingFile(source, failed))
            .map(SourceStatus::getOutcome)
            .filter(Objects::nonNull)
            .distinct()
            .toList());
  }

  /** Returns the row of a domain whose submission the index has yet to read. */
  public static DomainSummary queued(String domain) {
    return new DomainSummary(new Anchor(domain, null), "queued", "", 0, List.of());
  }

  public boolean isWaiting() {
    return state.equals("queued") || state.equals("pending");
  }

  private static boolean wasRead(SourceStatus source) {
    return source.getOutcome() == null
        || List.of("parsed", "unchanged", "alias").contains(source.getOutcome())
        || "no-structured-data".equals(source.getReason());
  }

  /** Few sites have these, so it says nothing that one is missing. */
  private static boolean isMissingFile(SourceStatus source, boolean domainFailed) {
    return "absent".equals(source.getOutcome())
        ? OptionalFiles.isOne(source.getUrl())
        : !domainFailed
            && OptionalFiles.isNotServed(
                source.getUrl(), source.getReason(), source.getLastGoodAt() != null);
  }

  private static String trouble(List<SourceStatus> sources) {
    return sources.stream()
        .filter(source -> !OptionalFiles.isOne(source.getUrl()))
        .map(SourceStatus::getReason)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Reasons::inWords)
        .orElse("");
  }
}
