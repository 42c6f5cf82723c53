/**
 * Looks up host names without blocking: a bounded number of queries at a time, with retries and a
 * cache.
 */
package org.sitemeta.fetcher.dns;
