package org.sitemeta.index.search.ordered;

import org.jspecify.annotations.Nullable;

/**
 * What an order needs to know of a row in a table's sample.
 *
 * @param number its place in the sample
 */
public record SampledRow(
    int number, String site, String key, @Nullable Double latitude, @Nullable Double longitude) {}
