package org.sitemeta.common.settings;

import java.time.Duration;
import java.util.List;

/** The settings of every service. */
public final class ServiceConfig {
  public static final Setting<String> HTTP_HOST = Setting.text("http.host", "127.0.0.1");
  public static final Setting<Integer> HTTP_PORT = Setting.integer("http.port", 8080, -1, 65_535);
  public static final Setting<List<String>> FORMATS = Setting.list("formats");
  public static final Setting<String> LOG_FORMAT = Setting.choice("log.format", "text", "json");
  public static final Setting<String> LOG_LEVEL =
      Setting.choice("log.level", "info", "error", "warn", "debug", "trace");
  public static final Setting<Duration> DRAIN_TIME = Setting.duration("drain-time", "20s", "0");
  public static final Setting<Duration> STUCK_AFTER = Setting.duration("stuck-after", "10m", "0");

  private ServiceConfig() {}
}
