package org.sitemeta.cli.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.remote.RequestPath;
import picocli.CommandLine.Option;

/** The filters that only places have. The server checks their values. */
final class PlaceFilterOptions {
  @Option(names = "--site", paramLabel = "SITE", description = "Only places of this site.")
  private List<String> sites = new ArrayList<>();

  @Option(names = "--locality", paramLabel = "TOWN", description = "Only places in this town.")
  private List<String> localities = new ArrayList<>();

  @Option(
      names = "--open",
      paramLabel = "WHEN",
      description = "Only places that are open: now, or at a local time such as sat@10:30.")
  private @Nullable String open;

  boolean isOpenNow() {
    return "now".equalsIgnoreCase(open);
  }

  RequestPath on(RequestPath route) {
    return route.with("site", sites).with("locality", localities).with("open", open);
  }
}
