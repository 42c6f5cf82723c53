package org.sitemeta.cli.enrich;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.local.FetchOptions;
import org.sitemeta.cli.local.LocalSystem;
import org.sitemeta.cli.output.Output;
import org.sitemeta.cli.output.OutputOptions;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.files.CsvDialect;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordWriter;
import org.sitemeta.index.api.tables.BadTableException;
import org.sitemeta.index.api.tables.EnrichedRow;
import org.sitemeta.index.api.tables.EnrichedTable;
import org.sitemeta.index.api.tables.RowResults;
import org.sitemeta.index.api.tables.Table;
import org.sitemeta.index.api.tables.TableLayout;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta enrich}. */
@Command(description = "Add each site's name, phone, address and more to the rows of your table.")
public final class EnrichCommand implements Callable<Integer> {
  private static final String PAGES_PER_SITE = "3";

  private final Terminal terminal;

  @Mixin private final TableOptions input = new TableOptions();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();
  @Mixin private final SiteHarvest harvest;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      order = 35,
      description = "Keep the data here, so that a run that was cut short resumes.")
  private @Nullable Path data;

  @Mixin private final FetchOptions fetch = new FetchOptions();

  @Option(
      names = "--server",
      paramLabel = "URL",
      order = 100,
      description = "Have this running system harvest, with its own settings. Default: run alone.")
  private @Nullable String server;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      order = 101,
      description = "Its API token. Default: SITEMETA_API_TOKEN, or SITEMETA_API_TOKEN_FILE.")
  private @Nullable String token;

  public EnrichCommand(Terminal terminal) {
    this.terminal = terminal;
    harvest = new SiteHarvest(terminal);
  }

  @Override
  public Integer call() throws IOException {
    harvest.checkOptions();
    if (server != null && data != null) {
      throw new SettingException("--data is for running alone: a server keeps its own data");
    }
    Map<String, String> properties = properties();
    if (isTabSeparated() && !outputOptions.namesType()) {
      outputOptions.requestType(FileFormat.CSV.label());
    }
    // All that can be wrong with the two files shows before the first request.
    try (Output output = outputOptions.open(EnrichedTable.FORMATS, FileFormat.CSV, terminal);
        SiteResults results = new SiteResults()) {
      Table table;
      TableLayout layout;
      Set<String> sites;
      try {
        table = input.open(terminal);
        layout = input.layout(table);
        sites = sites(table, layout);
      } catch (IOException e) {
        throw input.cannotRead(e);
      }
      if (!sites.isEmpty() && !harvest(sites, properties, results)) {
        return ExitCode.SOFTWARE;
      }
      write(table, layout, results, output).lines().forEach(terminal::note);
      if (output.path() != null) {
        terminal.note("Wrote " + output.path());
      }
    }
    return ExitCode.OK;
  }

  private boolean isTabSeparated() {
    return outputOptions.ending().equals("tsv");
  }

  private Map<String, String> properties() {
    Settings environment = Settings.withEnvironment(Map.of());
    Map<String, String> properties = fetch.properties();
    properties.putIfAbsent(
        ParserConfig.PAGES_PER_SITE.property(),
        environment.textOr(ParserConfig.PAGES_PER_SITE, PAGES_PER_SITE));
    properties.put(
        IndexConfig.PAGES_UNTIL_COMPLETE.property(),
        environment.textOr(IndexConfig.PAGES_UNTIL_COMPLETE, "true"));
    return properties;
  }

  private Set<String> sites(Table table, TableLayout layout) throws IOException {
    Set<String> sites = new LinkedHashSet<>();
    long[] rows = {0};
    layout.forEachDataRow(
        table,
        row -> {
          rows[0]++;
          String site = layout.siteOf(row).site();
          if (site != null) {
            sites.add(site);
          }
        });
    table.assumptions().forEach(terminal::note);
    terminal.note(
        "Enriching %s with %s, from column %s."
            .formatted(
                Terminal.count(rows[0], "row"),
                Terminal.count(sites.size(), "site"),
                layout.siteColumnName()));
    return sites;
  }

  /** Returns false if a signal has cut it short. */
  private boolean harvest(Set<String> sites, Map<String, String> properties, SiteResults results)
      throws IOException {
    if (server != null) {
      ApiClient remote =
          new ApiClient(
              server,
              token == null ? ServerOptions.tokenOf(Settings.withEnvironment(Map.of())) : token);
      terminal.note(
          "The settings of %s hold, such as how many pages of a site it reads.%s"
              .formatted(remote, fetch.isUsed() ? " The options for fetching are ignored." : ""));
      harvest.run(sites, remote, () -> {}, results);
      return true;
    }
    try (LocalSystem system = LocalSystem.forOneJob(data, terminal)) {
      boolean whole =
          system.use(
              () -> {
                terminal.progress("Starting");
                system.start(0, properties);
                harvest.run(sites, system.server(), system::check, results);
              });
      // Said before closing, since the process ends as soon as the system has stopped.
      if (!whole) {
        terminal.note(
            data == null
                ? "Stopping. With --data DIR, a run can be resumed."
                : "Stopping. The same command resumes the run.");
      }
      return whole;
    }
  }

  private Summary write(Table table, TableLayout layout, SiteResults results, Output output) {
    EnrichedTable enriched = new EnrichedTable(layout, output.format());
    if (!enriched.renamedColumns().isEmpty()) {
      terminal.note(
          "The table has columns named as ours, so ours are: "
              + String.join(", ", enriched.renamedColumns()));
    }
    CsvDialect dialect =
        isTabSeparated() ? new CsvDialect('\t', table.dialect().byteOrderMark()) : table.dialect();
    RowResults rows = new RowResults(results::of);
    Summary summary = new Summary();
    try {
      RecordWriter<EnrichedRow> file = enriched.open(output.out(), dialect, table.sheetName());
      layout.forEachDataRow(
          table,
          cells -> {
            EnrichedRow row = rows.next(cells, layout.siteOf(cells));
            summary.add(row);
            file.write(row);
          });
      file.finish();
    } catch (BadTableException | NoSuchFileException e) {
      throw input.cannotRead(e);
    } catch (IOException e) {
      throw output.cannotWrite(e);
    }
    output.keep();
    return summary;
  }
}
