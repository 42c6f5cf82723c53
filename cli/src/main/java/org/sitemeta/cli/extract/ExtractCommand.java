package org.sitemeta.cli.extract;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.output.Output;
import org.sitemeta.cli.output.OutputOptions;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.CaptureReader;
import org.sitemeta.common.warc.WarcEntry;
import org.sitemeta.index.api.files.CsvDialect;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordFiles;
import org.sitemeta.index.api.files.RecordWriter;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.parser.record.Options;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Profile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sitemeta extract}. */
@Command(description = "Write the records or profiles that WARC files hold, with no servers.")
public final class ExtractCommand implements Callable<Integer> {
  /** An archive's pages cost no request, so all that a live harvest could read are read. */
  private static final String ALL_OWN_PAGES = Integer.toString(ParserConfig.MAX_PAGES_PER_SITE);

  private static final int PROGRESS_STEP = 100;

  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "WARC",
      description = "A WARC file, plain or gzipped; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--profiles", description = "Write one profile for each site, not the records.")
  private boolean profiles;

  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  private long captures;
  private long pages;
  private long written;
  private boolean damaged;

  public ExtractCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String ownPages =
        Settings.withEnvironment(Map.of()).textOr(ParserConfig.PAGES_PER_SITE, ALL_OWN_PAGES);
    Settings settings =
        Settings.withEnvironment(
            Map.of(ParserConfig.PAGES_PER_SITE.property(), profiles ? ownPages : "0"));
    CaptureParser parser = new CaptureParser(Options.from(settings), this::reportFault);
    Set<FileFormat> formats = profiles ? RecordFiles.PROFILE_FORMATS : RecordFiles.ADJUNCT_FORMATS;
    try (Output output = outputOptions.open(formats, FileFormat.JSON_LINES, terminal)) {
      try {
        if (profiles) {
          writeProfiles(settings, parser, output);
        } else {
          writeRecords(settings, parser, output);
        }
      } catch (IOException e) {
        throw output.cannotWrite(e);
      }
      if (damaged && captures == 0) {
        return ExitCode.SOFTWARE;
      }
      output.keep();
    }
    terminal.note(
        "Read %s, %s among them: %s."
            .formatted(
                Terminal.count(captures, "response"),
                Terminal.count(pages, "page"),
                Terminal.count(written, profiles ? "profile" : "record")));
    return damaged ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private void writeRecords(Settings settings, CaptureParser parser, Output output)
      throws IOException {
    RecordWriter<Adjunct> file =
        RecordFiles.adjuncts(output.format(), CsvDialect.PLAIN, output.out());
    read(
        settings,
        (capture, body) -> {
          WebUrl url = capture.url();
          String domain = Domains.find(url.host());
          if (capture.isPage() && domain != null) {
            String role = Roles.ofPath(url.resource());
            write(parser.parse(url, domain, role, capture, body).adjuncts(), file, output);
          }
        });
    file.finish();
  }

  private void writeProfiles(Settings settings, CaptureParser parser, Output output)
      throws IOException {
    try (CaptureStore store = new CaptureStore()) {
      read(settings, store::add);
      ArchiveHarvest harvest =
          new ArchiveHarvest(
              store,
              parser,
              settings.get(FetcherConfig.MAX_REDIRECTS),
              settings.get(ParserConfig.MAX_DISCOVERED_SOURCES));
      RecordWriter<Profile> file =
          RecordFiles.profiles(output.format(), CsvDialect.PLAIN, output.out());
      Set<String> done = new HashSet<>();
      for (String authority : store.sites()) {
        String domain = Domains.find(authority.replaceFirst(":\\d+$", ""));
        if (domain != null && done.add(Sites.of(authority))) {
          SiteInput site =
              SiteInput.of(Sites.of(authority), List.of(), harvest.sources(authority, domain));
          write(List.of(ProfileBuilder.build(site, null)), file, output);
          terminal.progress(Terminal.count(written, "profile"));
        }
      }
      file.finish();
    }
  }

  private <T> void write(List<T> records, RecordWriter<T> file, Output output) {
    try {
      for (T record : records) {
        file.write(record);
        written++;
      }
    } catch (IOException e) {
      throw output.cannotWrite(e);
    }
  }

  /** A file that cannot be read is reported, and costs none of the others. */
  private void read(Settings settings, BiConsumer<Capture, byte[]> sink) {
    int maxBytes = settings.get(ParserConfig.MAX_DOCUMENT_SIZE);
    for (String file : files) {
      try (InputStream in = file.equals("-") ? terminal.in() : Files.newInputStream(Path.of(file));
          CaptureReader reader = new CaptureReader(in, maxBytes, url -> true)) {
        long number = 1;
        for (WarcEntry entry = reader.next(); entry != null; entry = reader.next(), number++) {
          if (entry instanceof Capture capture) {
            sink.andThen(this::count).accept(capture, capture.body());
          } else if (entry instanceof WarcEntry.Damaged lost) {
            terminal.note("sitemeta: %s: record %d %s".formatted(file, number, lost.cause()));
            damaged = true;
          }
        }
      } catch (IOException e) {
        terminal.note("sitemeta: " + CommandException.cannotRead(file, e).getMessage());
        damaged = true;
      }
    }
  }

  private void count(Capture capture, byte[] body) {
    pages += capture.isPage() && body.length > 0 ? 1 : 0;
    if (++captures % PROGRESS_STEP == 0) {
      terminal.progress("Read " + Terminal.count(captures, "response"));
    }
  }

  private void reportFault(WebUrl url, Throwable fault) {
    terminal.note("sitemeta: the parser failed on " + url);
    terminal.trace(fault);
  }
}
