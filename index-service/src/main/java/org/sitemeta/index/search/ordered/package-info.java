/**
 * Finds the first matches among profiles or places, by site or in another order that an index
 * gives. A sample of the table chooses how to read them, which changes the cost and never the
 * result. Start at {@code OrderedScan}.
 */
package org.sitemeta.index.search.ordered;
