package org.sitemeta.cli.local;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.net.ConnectTo;
import picocli.CommandLine.Option;

/** The options, to mix in, of the commands that run a fetcher. */
public final class FetchOptions {
  static final String HOST_DELAY = "sitemeta.fetch.host-delay";

  @Option(
      names = "--host-delay-ms",
      paramLabel = "N",
      order = 50,
      description = "The least time between two requests to one host. Default: 1000.")
  private @Nullable Long hostDelay;

  @Option(
      names = "--connect-to",
      paramLabel = "HOST:PORT:TO_HOST:TO_PORT",
      order = 51,
      description = "Connect there instead, as curl does; HOST may be * or *.test. Repeatable.")
  private List<String> connectTo = new ArrayList<>();

  @Option(
      names = "--pages-per-site",
      paramLabel = "N",
      order = 52,
      description =
          "Also read up to N of a site's contact, imprint and about pages. Default: 0; 3 for enrich and the demo.")
  private @Nullable Integer pagesPerSite;

  @Option(
      names = "--location-pages",
      paramLabel = "N",
      order = 53,
      description =
          "Find a chain's branches through its sitemaps and store locator, and read up to N of their pages. Default: 0; 100 for the demo.")
  private @Nullable Integer locationPages;

  /** Tells whether any of these options is given. */
  public boolean isUsed() {
    return hostDelay != null
        || pagesPerSite != null
        || locationPages != null
        || !connectTo.isEmpty();
  }

  /** Returns the services' properties, in a map to add to. */
  public Map<String, String> properties() {
    return properties(List.of());
  }

  /** The first rule that matches counts: the options', the environment's, then {@code last}. */
  Map<String, String> properties(List<String> last) {
    Map<String, String> properties = new HashMap<>();
    if (hostDelay != null) {
      if (hostDelay < 0) {
        throw new SettingException("--host-delay-ms must not be negative");
      }
      properties.put(HOST_DELAY, hostDelay + "ms");
    }
    if (pagesPerSite != null) {
      if (pagesPerSite < 0 || pagesPerSite > ParserConfig.MAX_PAGES_PER_SITE) {
        throw new SettingException(
            "--pages-per-site must be from 0 to " + ParserConfig.MAX_PAGES_PER_SITE);
      }
      properties.put(ParserConfig.PAGES_PER_SITE.property(), pagesPerSite.toString());
    }
    if (locationPages != null) {
      if (locationPages < 0 || locationPages > ParserConfig.MAX_LOCATION_PAGES) {
        throw new SettingException(
            "--location-pages must be from 0 to " + ParserConfig.MAX_LOCATION_PAGES);
      }
      properties.put(ParserConfig.LOCATION_PAGES.property(), locationPages.toString());
    }
    for (String rule : connectTo) {
      try {
        var unused = ConnectTo.parse(rule);
      } catch (IllegalArgumentException e) {
        throw new SettingException("--connect-to " + rule + ": " + e.getMessage());
      }
    }
    List<String> rules = new ArrayList<>(connectTo);
    rules.addAll(Settings.withEnvironment(Map.of()).get(FetcherConfig.CONNECT_TO));
    rules.addAll(last);
    properties.put("sitemeta.fetch.connect-to", String.join(",", rules));
    return properties;
  }
}
