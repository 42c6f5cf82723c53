/**
 * Sitemaps in XML and text, their indexes, and the lines of robots.txt that name them. They give
 * links to follow, and no adjuncts.
 */
package org.sitemeta.parser.formats.sitemap;
