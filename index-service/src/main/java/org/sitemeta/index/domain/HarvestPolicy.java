package org.sitemeta.index.domain;

import java.time.Duration;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/** The operator's settings for the rules. Times are in milliseconds. */
public record HarvestPolicy(
    Formats formats,
    int maxTargets,
    int maxDiscovered,
    int maxSitemapPages,
    int locationPages,
    long visitDeadline,
    long firstInterval,
    long shortestInterval,
    long longestInterval,
    long shortestHint,
    long longestHint,
    long neverThere,
    long lookAgain,
    long firstRetry,
    long expiry,
    long withLastmod,
    boolean pagesUntilComplete) {

  public static HarvestPolicy from(Settings settings) {
    HarvestPolicy policy =
        new HarvestPolicy(
            Formats.from(settings),
            settings.get(IndexConfig.MAX_TARGETS),
            settings.get(ParserConfig.MAX_DISCOVERED_SOURCES),
            settings.get(IndexConfig.MAX_SITEMAP_PAGES),
            settings.get(ParserConfig.LOCATION_PAGES),
            settings.get(IndexConfig.VISIT_DEADLINE).toMillis(),
            settings.get(IndexConfig.REFRESH_INTERVAL).toMillis(),
            settings.get(IndexConfig.REFRESH_MIN_INTERVAL).toMillis(),
            settings.get(IndexConfig.REFRESH_MAX_INTERVAL).toMillis(),
            settings.get(IndexConfig.REFRESH_MIN_HINT).toMillis(),
            settings.get(IndexConfig.REFRESH_MAX_HINT).toMillis(),
            settings.get(IndexConfig.REFRESH_NEVER_THERE).toMillis(),
            settings.get(IndexConfig.REFRESH_LOOK_AGAIN).toMillis(),
            settings.get(IndexConfig.REFRESH_RETRY).toMillis(),
            settings.get(IndexConfig.REFRESH_EXPIRY).toMillis(),
            settings.get(IndexConfig.REFRESH_WITH_LASTMOD).toMillis(),
            settings.get(IndexConfig.PAGES_UNTIL_COMPLETE));
    requireOrder(settings, IndexConfig.REFRESH_MIN_INTERVAL, IndexConfig.REFRESH_MAX_INTERVAL);
    requireOrder(settings, IndexConfig.REFRESH_MIN_HINT, IndexConfig.REFRESH_MAX_HINT);
    return policy;
  }

  private static void requireOrder(
      Settings settings, Setting<Duration> min, Setting<Duration> max) {
    if (settings.get(min).compareTo(settings.get(max)) > 0) {
      throw new SettingException(min.variable() + " must not exceed " + max.variable());
    }
  }
}
