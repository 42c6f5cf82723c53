/**
 * Opens connections: which address a URL may be fetched from, the guard against private addresses,
 * proxies, and the failures that the packages above report.
 */
package org.sitemeta.fetcher.net;
