package org.sitemeta.index.domain;

/** A domain's reference to another domain's own document. */
record CrossDomainLink(DiscoveredLink lead, boolean refreshing) {}
