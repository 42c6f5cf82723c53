package org.sitemeta.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.RequestPath;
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

  @Option(
      names = "--category",
      paramLabel = "NAME",
      description = "Only this category: a name such as restaurants, a type or a NAICS code.")
  private List<String> categories = new ArrayList<>();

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
      printCounts(server.get(filtered("facets").with("limit", list.pageSize(0))));
    } else {
      list.print(server, filtered("adjuncts"), "record", SearchResultPrinter::ofAdjunct, terminal);
    }
  }

  private RequestPath filtered(String route) {
    return filters.on(route).with("category", categories);
  }

  private void printCounts(JsonNode answer) {
    if (list.isForPeople(terminal)) {
      SearchResultPrinter.ofCounts(answer).forEach(terminal::result);
    } else {
      terminal.result(answer.toString());
    }
  }
}
