/** Turns the many spellings of a country into its ISO 3166 code, for the parser and the index. */
package org.sitemeta.common.countries;
