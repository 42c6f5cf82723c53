/**
 * The plain-text {@code /site.idx} in both dialects: an adjunct for the site, and one for each
 * page.
 */
package org.sitemeta.parser.formats.siteidx;
