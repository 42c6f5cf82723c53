/** Reads RDFa 1.1 ({@code typeof}, {@code property}) into entities. */
package org.sitemeta.parser.html.rdfa;
