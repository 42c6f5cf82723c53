package org.sitemeta.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.settings.SettingException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta search}. */
@Command(description = "Search the records, the best match first.")
public final class SearchCommand implements Runnable {
  private static final int LARGEST_PAGE = 1_000;

  private final Terminal terminal;

  @Mixin private final FilterOptions filters = new FilterOptions();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most records, or values of a facet, to print. Default: 20.")
  private int limit = 20;

  @Option(names = "--all", description = "Print every match.")
  private boolean all;

  @Option(names = "--counts", description = "Print the counts by facet value, not the records.")
  private boolean counts;

  @Option(names = "--json", description = "Print JSON on a terminal too, as in a pipe.")
  private boolean json;

  @Mixin private final ServerOptions options = new ServerOptions();

  public SearchCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (limit < 1) {
      throw new SettingException("--limit must be at least 1");
    }
    long wanted = all ? Long.MAX_VALUE : limit;
    boolean forPeople = terminal.outIsScreen() && !json;
    if (counts) {
      printCounts(options.connect(), wanted, forPeople);
    } else {
      printMatches(options.connect(), wanted, forPeople);
    }
  }

  private void printCounts(ApiClient server, long wanted, boolean forPeople) {
    JsonNode answer =
        server.get(filters.on("facets").with("limit", Math.min(wanted, LARGEST_PAGE)));
    if (forPeople) {
      SearchResultPrinter.ofCounts(answer).forEach(terminal::result);
    } else {
      terminal.result(answer.toString());
    }
  }

  private void printMatches(ApiClient server, long wanted, boolean forPeople) {
    long printed = 0;
    String cursor = null;
    do {
      RequestPath route =
          filters.on("adjuncts").with("limit", Math.min(wanted - printed, LARGEST_PAGE));
      JsonNode page = server.get(route.with("cursor", cursor));
      for (JsonNode adjunct : page.path("items")) {
        if (forPeople) {
          SearchResultPrinter.ofAdjunct(adjunct).forEach(terminal::result);
        } else {
          terminal.result(adjunct.toString());
        }
        printed++;
      }
      cursor = page.path("next").textValue();
    } while (cursor != null && printed < wanted);
    terminal.flush();
    terminal.note(
        Terminal.count(printed, "record") + (cursor == null ? "" : "; more with --limit or --all"));
  }
}
