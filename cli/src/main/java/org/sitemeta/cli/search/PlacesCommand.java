package org.sitemeta.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.cli.remote.ServerOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sitemeta places}. */
@Command(description = "Find shops, branches and offices by words, distance and opening time.")
public final class PlacesCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(paramLabel = "WORD", description = "Words of the name, the address or the category.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--near",
      paramLabel = "LAT,LON[,KM]",
      description = "The nearest first, and only those within this distance.")
  private @Nullable String near;

  @Option(
      names = "--category",
      paramLabel = "NAME",
      description = "Only this category: a name, a schema.org type or a NAICS code.")
  private List<String> categories = new ArrayList<>();

  @Option(names = "--country", paramLabel = "CODE", description = "Only this country, such as DE.")
  private List<String> countries = new ArrayList<>();

  @Mixin private final PlaceFilterOptions filters = new PlaceFilterOptions();
  @Mixin private final ListOptions list = new ListOptions();
  @Mixin private final ServerOptions options = new ServerOptions();

  public PlacesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    list.check();
    RequestPath route =
        filters
            .on(RequestPath.of("v1", "places"))
            .with("q", words.isEmpty() ? null : String.join(" ", words))
            .with("near", near)
            .with("category", categories)
            .with("country", countries);
    JsonNode last =
        list.print(options.connect(), route, "place", SearchResultPrinter::ofPlace, terminal);
    noteLeftOut(last, terminal);
  }

  /** Says how many places a page of {@code open=now} has left out, if any. */
  static void noteLeftOut(JsonNode page, Terminal terminal) {
    long count = page.path("unknownTimezone").asLong();
    if (count > 0) {
      terminal.note(
          "Left out for want of a certain time zone: %s%s. A local time, such as --open sat@10:30, needs none."
              .formatted(
                  page.path("unknownTimezoneCapped").asBoolean() ? "over " : "",
                  Terminal.count(count, "place")));
    }
  }
}
