/**
 * What every format reads from and writes to. A format gets a {@code ParseContext} and adds an
 * {@code AdjunctDraft} for each item. This package applies the limits, gives IDs and change hashes,
 * and collects diagnostics into a {@code ParseResult}.
 */
package org.sitemeta.parser.record;
