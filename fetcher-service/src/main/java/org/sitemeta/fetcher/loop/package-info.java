/**
 * The event loop that owns a fetcher's state, and the cache that such state is kept in. Nothing
 * here takes a lock.
 */
package org.sitemeta.fetcher.loop;
