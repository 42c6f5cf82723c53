/**
 * Turns one visit into one document for each source: it finds the site's origin, obeys robots.txt
 * and rate limits, and follows redirects. It knows nothing of Kafka.
 */
package org.sitemeta.fetcher.visit;
