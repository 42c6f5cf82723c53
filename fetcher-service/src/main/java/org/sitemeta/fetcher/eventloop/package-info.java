/** The event loop that owns a visit's state, and the cache for what outlives a visit. */
package org.sitemeta.fetcher.eventloop;
