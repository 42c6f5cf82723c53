/** OPML lists of feeds. They give links to follow, and no adjuncts. */
package org.sitemeta.parser.formats.opml;
