package org.sitemeta.common.settings;

/** The settings that only the {@code sitemeta} command reads. */
public final class CliConfig {
  public static final Setting<String> SERVER = Setting.text("server", "http://127.0.0.1:8080");

  private CliConfig() {}
}
