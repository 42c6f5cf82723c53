package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonAlias;

/**
 * A link to a document that is harvested under another domain than the linking one's. A count is
 * enough, however many link to it, because both ends change in one transaction.
 *
 * @param count how many have the link: sources at the linking end, domains at the other
 * @param refreshing how many of those are kept current
 */
record CrossDomainLink(@JsonAlias("lead") DiscoveredLink link, int count, int refreshing) {
  CrossDomainLink plus(int more, int moreRefreshing) {
    return new CrossDomainLink(link, count + more, refreshing + moreRefreshing);
  }

  RefreshMode mode() {
    return RefreshMode.ofLinks(count, refreshing);
  }
}
