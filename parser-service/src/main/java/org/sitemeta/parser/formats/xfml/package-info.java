/**
 * XFML topic maps: an adjunct for each topic and page, and the keys by which the index merges maps.
 */
package org.sitemeta.parser.formats.xfml;
