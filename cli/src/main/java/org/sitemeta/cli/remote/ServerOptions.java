package org.sitemeta.cli.remote;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.CliConfig;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import picocli.CommandLine.Option;

/** The options, to mix in, of each command that speaks to a running system. */
public final class ServerOptions {
  @Option(
      names = "--server",
      paramLabel = "URL",
      order = 100,
      description = "The index service. Default: SITEMETA_SERVER, else http://127.0.0.1:8080.")
  private @Nullable String url;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      order = 101,
      description = "The API token. Default: SITEMETA_API_TOKEN, or SITEMETA_API_TOKEN_FILE.")
  private @Nullable String token;

  public ApiClient connect() {
    Settings settings = Settings.withEnvironment(Map.of());
    return new ApiClient(
        url == null ? settings.get(CliConfig.SERVER) : url,
        token == null ? tokenOf(settings) : token);
  }

  /** Returns the first token. A server has several while they are rotated. */
  public static @Nullable String tokenOf(Settings settings) {
    return settings.get(IndexConfig.API_TOKEN).stream().findFirst().orElse(null);
  }
}
