package org.sitemeta.index.search.query;

import java.time.Duration;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;

/**
 * The bounds on one query.
 *
 * @param facetCap the most adjuncts that facet counts are taken over
 */
record QuerySettings(Duration timeout, int facetCap) {
  static QuerySettings from(Settings settings) {
    return new QuerySettings(
        settings.get(IndexConfig.QUERY_TIMEOUT), settings.get(IndexConfig.QUERY_FACET_CAP));
  }
}
