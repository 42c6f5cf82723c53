/**
 * One package for each format of document, apart from HTML. Each has one public class, a {@code
 * Format} that {@code FormatRegistry} lists. None does I/O or uses another, except that feeds share
 * {@code feed}.
 */
package org.sitemeta.parser.formats;
