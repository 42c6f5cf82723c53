/**
 * Turns an adjunct or a profile into the terms of the inverted index: words, facet steps, grid
 * cells and slices. It does no I/O. The terms are stored, so a change here needs a migration.
 */
package org.sitemeta.index.terms;
