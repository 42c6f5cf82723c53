/**
 * Picks the URLs that may be branch pages from a sitemap or a page, by their words, and groups them
 * by shape. The index then tries a few of each shape.
 */
package org.sitemeta.parser.values.urls;
