package org.sitemeta.index.search.query;

import java.time.Duration;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/**
 * The bounds on one query.
 *
 * @param facetCap the most adjuncts that facet counts are taken over
 */
record QuerySettings(Duration timeout, int facetCap) {
  /** The pool gives up a connection that is silent for a minute. */
  private static final Duration LONGEST = Duration.ofSeconds(50);

  static QuerySettings from(Settings settings) {
    Duration timeout = settings.duration("query.timeout", Duration.ofSeconds(5));
    if (timeout.isZero() || timeout.compareTo(LONGEST) > 0) {
      throw new SettingException(Settings.variable("query.timeout") + " must be from 1ms to 50s");
    }
    return new QuerySettings(timeout, settings.integer("query.facet-cap", 10_000, 1, 1_000_000));
  }
}
