/** Reads microdata ({@code itemscope}, {@code itemprop}) into entities. */
package org.sitemeta.parser.html.microdata;
