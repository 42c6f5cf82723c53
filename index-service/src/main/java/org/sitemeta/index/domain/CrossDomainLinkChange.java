package org.sitemeta.index.domain;

import java.util.Objects;

/** A reference that one domain made or dropped, on its way to the domain that it names. */
public final class CrossDomainLinkChange {
  final CrossDomainLink reference;
  final int sign;

  /** Where the referring domain stands, which tells whether a submission is waiting. */
  final ScheduleQueue line;

  CrossDomainLinkChange(CrossDomainLink reference, int sign, ScheduleQueue line) {
    this.reference = reference;
    this.sign = sign;
    this.line = line;
  }

  public String owner() {
    return Objects.requireNonNull(reference.lead().owner());
  }
}
