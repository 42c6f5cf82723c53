package org.sitemeta.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.common.settings.SettingException;
import picocli.CommandLine.Option;

/** How many matches a command prints, and in which form. */
final class ListOptions {
  private static final int LARGEST_PAGE = 1_000;

  @Option(names = "--limit", paramLabel = "N", description = "The most to print. Default: 20.")
  private int limit = 20;

  @Option(names = "--all", description = "Print every match.")
  private boolean all;

  @Option(names = "--json", description = "Print JSON on a terminal too, as in a pipe.")
  private boolean json;

  void check() {
    if (limit < 1) {
      throw new SettingException("--limit must be at least 1");
    }
  }

  boolean isForPeople(Terminal terminal) {
    return terminal.outIsScreen() && !json;
  }

  /** Returns the limit of the next request, when so many are printed. */
  long pageSize(long printed) {
    return all ? LARGEST_PAGE : Math.min(limit - printed, LARGEST_PAGE);
  }

  /** Prints the items of a route's pages and their number, and returns the last page. */
  JsonNode print(
      ApiClient server,
      RequestPath route,
      String noun,
      Function<JsonNode, List<String>> layout,
      Terminal terminal) {
    long printed = 0;
    String cursor = null;
    JsonNode page;
    do {
      page = server.get(route.with("limit", pageSize(printed)).with("cursor", cursor));
      for (JsonNode item : page.path("items")) {
        (isForPeople(terminal) ? layout.apply(item) : List.of(item.toString()))
            .forEach(terminal::result);
        printed++;
      }
      cursor = page.path("next").textValue();
    } while (cursor != null && pageSize(printed) > 0);
    terminal.flush();
    terminal.note(
        Terminal.count(printed, noun) + (cursor == null ? "" : "; more with --limit or --all"));
    return page;
  }
}
