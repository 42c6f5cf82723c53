/** RSS 0.90 to 2.0: a channel adjunct, one for each item, and refresh hints. */
package org.sitemeta.parser.formats.rss;
