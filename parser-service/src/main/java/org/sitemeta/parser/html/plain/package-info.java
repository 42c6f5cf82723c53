/**
 * The format {@code html}: what a page shows without any markup. {@link
 * org.sitemeta.parser.html.plain.PageLayout} gathers text, links and images in the one pass over
 * the tags, each finder reads one kind of value from it, and {@link
 * org.sitemeta.parser.html.plain.PlainPageAdjunct} puts them into an adjunct.
 */
package org.sitemeta.parser.html.plain;
