package org.sitemeta.cli.search;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.output.Output;
import org.sitemeta.cli.output.OutputOptions;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta export}. */
@Command(description = "Write all records, profiles or places, or the matching ones, as one file.")
public final class ExportCommand implements Runnable {
  private final Terminal terminal;

  @Option(
      names = "--of",
      paramLabel = "WHAT",
      description = "adjuncts, the default, profiles or places.")
  private String of = "adjuncts";

  @Mixin private final OutputOptions outputOptions = new OutputOptions();
  @Mixin private final FilterOptions filters = new FilterOptions();
  @Mixin private final ProfileFilterOptions profileFilters = new ProfileFilterOptions();
  @Mixin private final PlaceFilterOptions placeFilters = new PlaceFilterOptions();
  @Mixin private final ServerOptions options = new ServerOptions();

  public ExportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Set<FileFormat> formats =
        switch (of) {
          case "adjuncts" -> RecordFiles.ADJUNCT_FORMATS;
          case "profiles" -> RecordFiles.PROFILE_FORMATS;
          case "places" -> RecordFiles.PLACE_FORMATS;
          default -> throw new SettingException("--of must be adjuncts, profiles or places");
        };
    if (of.equals("adjuncts")) {
      // Scripts written against the first release name such a file as they like.
      outputOptions.acceptAnyEnding();
    }
    takeTypeFromFormatFilter();
    ApiClient server = options.connect();
    try (Output output = outputOptions.open(formats, FileFormat.JSON_LINES, terminal)) {
      // A server from before profiles refuses the parameter.
      RequestPath route =
          withFilters("export")
              .with("of", of.equals("adjuncts") ? null : of)
              .with("as", output.format().label());
      long bytes;
      try (InputStream export = server.open(route, "*/*")) {
        bytes = copy(export, output);
      } catch (IOException e) {
        throw new CommandException("the export was cut off: " + e.getMessage(), e);
      }
      output.keep();
      if (output.path() != null) {
        terminal.note("Wrote " + Terminal.count(bytes, "byte") + " to " + output.path());
      }
    }
    if (placeFilters.isOpenNow()) {
      PlacesCommand.noteLeftOut(server.get(withFilters("places").with("limit", 1)), terminal);
    }
  }

  private RequestPath withFilters(String route) {
    return placeFilters.on(profileFilters.on(filters.on(route)));
  }

  /**
   * No source format is named as a file type is, so {@code --format csv} can only mean the type.
   */
  private void takeTypeFromFormatFilter() {
    for (String name : List.copyOf(filters.formats)) {
      if (FileFormat.labelled(name).isPresent()) {
        filters.formats.remove(name);
        outputOptions.requestType(name);
      }
    }
  }

  /** Throws an IOException only for the reading side. */
  private static long copy(InputStream in, Output output) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
      try {
        output.out().write(buffer, 0, length);
      } catch (IOException e) {
        throw output.cannotWrite(e);
      }
      total += length;
    }
    return total;
  }
}
