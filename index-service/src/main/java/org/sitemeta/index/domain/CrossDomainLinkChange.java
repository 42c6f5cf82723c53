package org.sitemeta.index.domain;

import java.util.Objects;

/** A link that one domain has gained or lost, on its way to the domain that it leads to. */
public final class CrossDomainLinkChange {
  private final DiscoveredLink link;
  private final RefreshMode before;
  private final RefreshMode after;
  private final VisitPriority priority;

  /** The priority is the linking domain's, which tells whether a submission is waiting. */
  CrossDomainLinkChange(
      DiscoveredLink link, RefreshMode before, RefreshMode after, VisitPriority priority) {
    this.link = link;
    this.before = before;
    this.after = after;
    this.priority = priority;
  }

  /** Returns the domain that the link leads to. */
  public String owner() {
    return Objects.requireNonNull(link.owner());
  }

  DiscoveredLink link() {
    return link;
  }

  VisitPriority priority() {
    return priority;
  }

  CrossDomainLink applyTo(CrossDomainLink counted) {
    return counted.plus(
        after.linkCount() - before.linkCount(),
        after.refreshingLinkCount() - before.refreshingLinkCount());
  }
}
