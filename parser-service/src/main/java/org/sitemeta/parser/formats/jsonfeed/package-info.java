/** JSON Feed 1 and 1.1: a channel adjunct, and one for each item. */
package org.sitemeta.parser.formats.jsonfeed;
