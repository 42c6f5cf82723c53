package org.sitemeta.index.domain;

/**
 * How many other domains refer to one of this domain's documents. A count is enough, and stays
 * small however many they are, because both ends change in one transaction.
 *
 * @param refreshing how many of them are kept current
 */
record IncomingLinkCount(DiscoveredLink lead, int count, int refreshing) {}
