package org.sitemeta.index.pages.domains;

import java.util.List;
import java.util.Objects;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;

/** A domain in a table of many. */
public record DomainSummary(Anchor domain, String state, long records, List<String> outcomes) {
  public static DomainSummary of(DomainStatus status) {
    return new DomainSummary(
        Anchor.domain(status.getDomain()),
        status.getState(),
        status.getAdjunctCount(),
        status.getSources().stream()
            .map(SourceStatus::getOutcome)
            .filter(Objects::nonNull)
            .distinct()
            .toList());
  }

  /** Returns the row of a domain whose submission the index has yet to read. */
  public static DomainSummary queued(String domain) {
    return new DomainSummary(new Anchor(domain, null), "queued", 0, List.of());
  }
}
