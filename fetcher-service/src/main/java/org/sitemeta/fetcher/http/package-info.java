/**
 * An HTTP/1.1 client for GET alone, with limits on time, size and the memory of all bodies
 * together. It follows no redirect for its callers and knows no robots.txt.
 */
package org.sitemeta.fetcher.http;
