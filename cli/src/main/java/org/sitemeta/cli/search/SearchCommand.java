package org.sitemeta.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ServerOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta search}. */
@Command(description = "Search the records, the best match first.")
public final class SearchCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final FilterOptions filters = new FilterOptions();

  @Mixin private final ListOptions list = new ListOptions();

  @Option(names = "--counts", description = "Print the counts by facet value, not the records.")
  private boolean counts;

  @Mixin private final ServerOptions options = new ServerOptions();

  public SearchCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    list.check();
    ApiClient server = options.connect();
    if (counts) {
      printCounts(server.get(filters.on("facets").with("limit", list.pageSize(0))));
    } else {
      list.print(
          server, filters.on("adjuncts"), "record", SearchResultPrinter::ofAdjunct, terminal);
    }
  }

  private void printCounts(JsonNode answer) {
    if (list.isForPeople(terminal)) {
      SearchResultPrinter.ofCounts(answer).forEach(terminal::result);
    } else {
      terminal.result(answer.toString());
    }
  }
}
