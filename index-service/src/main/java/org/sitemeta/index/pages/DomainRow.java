package org.sitemeta.index.pages;

import java.util.List;
import java.util.Objects;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;

/** A domain in a table of many. */
record DomainRow(Anchor domain, String state, long records, List<String> outcomes) {
  static DomainRow of(DomainStatus status) {
    return new DomainRow(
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
  static DomainRow queued(String domain) {
    return new DomainRow(new Anchor(domain, null), "queued", 0, List.of());
  }
}
