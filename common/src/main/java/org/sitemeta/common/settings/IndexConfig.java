package org.sitemeta.common.settings;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The index's settings. It also reads two of {@link ParserConfig}'s limits. */
public final class IndexConfig {
  public static final Setting<String> DATABASE_URL =
      Setting.text("database.url", "jdbc:postgresql://localhost:5432/sitemeta");
  public static final Setting<Optional<String>> DATABASE_USER =
      Setting.optionalText("database.user");
  public static final Setting<Optional<String>> DATABASE_PASSWORD =
      Setting.optionalText("database.password");
  public static final Setting<Integer> DATABASE_POOL_SIZE =
      Setting.integer("database.pool-size", 8, 1, 1_000);

  public static final Setting<Integer> MAX_VISITS_OUT =
      Setting.integer("max-visits-out", 5_000, 10, 10_000_000);
  public static final Setting<Duration> VISIT_DEADLINE =
      Setting.duration("visit-deadline", "10m", "1ms");
  public static final Setting<Integer> MAX_TARGETS =
      Setting.integer("max-targets", 100_000, 1, 1_000_000);

  public static final Setting<Integer> MAX_SITEMAP_PAGES =
      Setting.integer("max-sitemap-pages", 50_000, 0, 1_000_000);
  public static final Setting<Duration> REFRESH_WITH_LASTMOD =
      Setting.duration("refresh.with-lastmod", "30d", "1ms");
  public static final Setting<Duration> REFRESH_INTERVAL =
      Setting.duration("refresh.interval", "7d", "1ms");
  public static final Setting<Duration> REFRESH_MIN_INTERVAL =
      Setting.duration("refresh.min-interval", "1h", "1ms");
  public static final Setting<Duration> REFRESH_MAX_INTERVAL =
      Setting.duration("refresh.max-interval", "30d", "1ms");
  public static final Setting<Duration> REFRESH_MIN_HINT =
      Setting.duration("refresh.min-hint", "15m", "1ms");
  public static final Setting<Duration> REFRESH_MAX_HINT =
      Setting.duration("refresh.max-hint", "365d", "1ms");
  public static final Setting<Duration> REFRESH_NEVER_THERE =
      Setting.duration("refresh.never-there", "90d", "1ms");
  public static final Setting<Duration> REFRESH_LOOK_AGAIN =
      Setting.duration("refresh.look-again", "1h", "1ms");
  public static final Setting<Duration> REFRESH_RETRY =
      Setting.duration("refresh.retry", "5m", "1ms");
  public static final Setting<Duration> REFRESH_EXPIRY =
      Setting.duration("refresh.expiry", "90d", "1ms");

  public static final Setting<Boolean> PAGES_UNTIL_COMPLETE =
      Setting.flag("pages-until-complete", false);
  public static final Setting<Duration> HISTORY_RETENTION =
      Setting.duration("history-retention", "365d", "1ms");

  public static final Setting<Integer> BRAKE_PERCENT = Setting.integer("brake.percent", 5, 0, 100);
  public static final Setting<Integer> BRAKE_MINIMUM =
      Setting.integer("brake.minimum", 10_000, 0, Integer.MAX_VALUE);

  /** At most 50s, because the pool closes a connection that is silent for a minute. */
  public static final Setting<Duration> QUERY_TIMEOUT =
      Setting.duration("query.timeout", "5s", "1ms", "50s");

  public static final Setting<Integer> QUERY_FACET_CAP =
      Setting.integer("query.facet-cap", 10_000, 1, 1_000_000);

  public static final Setting<Integer> EXPORT_MAX_CLIENTS =
      Setting.integer("export.max-clients", 16, 1, 1_000);
  public static final Setting<Duration> EXPORT_TIMEOUT =
      Setting.duration("export.timeout", "2m", "1s", "7d");

  public static final Setting<List<String>> API_TOKEN = Setting.list("api.token");
  public static final Setting<List<String>> API_READ_TOKEN = Setting.list("api.read-token");
  public static final Setting<Optional<Boolean>> API_PROTECT_READS =
      Setting.optional("api.protect-reads", ValueParsers::flag);
  public static final Setting<List<String>> API_HOSTS = Setting.list("api.hosts");
  public static final Setting<Integer> API_MAX_REQUEST_SIZE =
      Setting.size("api.max-request-size", "16MiB", "1KiB", "1GiB");

  public static final Setting<Boolean> UI_REMOTE_LOGOS = Setting.flag("ui.remote-logos", false);
  public static final Setting<Optional<String>> UI_MAP_TILES =
      Setting.optional(
          "ui.map-tiles",
          ValueParsers.matching(
              "(?=.*\\{z})(?=.*\\{x})(?=.*\\{y})https?://[A-Za-z0-9.-]+(:[0-9]{1,5})?/[!-~]+",
              "a URL with {z}, {x} and {y} after its host, such as https://tiles.example/{z}/{x}/{y}.png"));
  public static final Setting<Optional<String>> UI_MAP_ATTRIBUTION =
      Setting.optionalText("ui.map-attribution");

  public static final Setting<Duration> UPLOADS_RETENTION =
      Setting.duration("uploads.retention", "7d", "1s", "365d");
  public static final Setting<Integer> UPLOADS_MAX_TOTAL_SIZE =
      Setting.size("uploads.max-total-size", "1GiB", "1KiB", "2047MiB");

  private IndexConfig() {}
}
