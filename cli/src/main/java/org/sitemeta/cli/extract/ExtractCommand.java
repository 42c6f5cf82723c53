package org.sitemeta.cli.extract;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.archives.ArchiveOptions;
import org.sitemeta.cli.archives.CaptureFilter;
import org.sitemeta.cli.archives.CaptureFilterOptions;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.extract.reading.ArchiveRun;
import org.sitemeta.cli.extract.reading.CaptureParser;
import org.sitemeta.cli.extract.reading.ReadCounts;
import org.sitemeta.cli.extract.reading.ReadCounts.Of;
import org.sitemeta.cli.extract.reading.Workers;
import org.sitemeta.cli.extract.sites.CaptureFiles;
import org.sitemeta.cli.output.Output;
import org.sitemeta.cli.output.OutputOptions;
import org.sitemeta.cli.output.WholeFile;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.ServiceConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.RecordFiles;
import org.sitemeta.parser.record.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta extract}. */
@Command(
    description = "Write the records or profiles that WARC files hold, with no servers.",
    footer = "With -o FOLDER/ each archive gets a file of its own, and a rerun skips what is done.")
public final class ExtractCommand implements Callable<Integer> {
  /** An archive's pages cost no request, so all that a live harvest could read are read. */
  private static final String ALL_OWN_PAGES = Integer.toString(ParserConfig.MAX_PAGES_PER_SITE);

  private static final int MAX_THREADS = 1024;
  private static final String CAPTURES_FOLDER = ".captures";

  private final Terminal terminal;

  @Mixin private final ArchiveOptions archiveOptions = new ArchiveOptions();

  @Option(
      names = "--profiles",
      order = 0,
      description = "Write one profile for each site, not the records.")
  private boolean profiles;

  @Mixin private final CaptureFilterOptions captureOptions = new CaptureFilterOptions();
  @Mixin private final RecordFilter recordFilter = new RecordFilter();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 40,
      description = "How many pages are parsed at once. Default: one for each core.")
  private int threads = Workers.defaultThreads();

  @Option(
      names = "--temp-dir",
      paramLabel = "FOLDER",
      order = 41,
      description = "Where --profiles keeps and sorts the pages. Default: the system's, or -o's.")
  private @Nullable Path tempDir;

  public ExtractCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new SettingException("--threads must be from 1 to " + MAX_THREADS);
    }
    if (profiles && recordFilter.namesKind()) {
      throw new SettingException("--kind chooses among records, so it cannot go with --profiles");
    }
    CaptureFilter filter = captureOptions.filter(terminal);
    Settings settings = settings(filter);
    List<Archive> archives = archiveOptions.list(terminal);
    CaptureParser parser = new CaptureParser(Options.from(settings), terminal);
    try (Workers workers = new Workers(threads)) {
      ArchiveRun run =
          new ArchiveRun(
              terminal,
              workers,
              settings.get(ParserConfig.MAX_DOCUMENT_SIZE),
              profiles ? filter.withLandingPages() : filter);
      long written =
          profiles
              ? writeProfiles(archives, filter, settings, parser, run, workers)
              : writeRecords(archives, filter, parser, run);
      terminal.note(Summary.of(run, Terminal.count(written, profiles ? "profile" : "record")));
      return hasLosses(run) || parser.hasFailed() ? ExitCode.SOFTWARE : ExitCode.OK;
    }
  }

  private Settings settings(CaptureFilter filter) {
    Settings given = Settings.withEnvironment(Map.of());
    Map<String, String> chosen = new HashMap<>();
    boolean ownPages = profiles && !filter.homePagesOnly();
    chosen.put(
        ParserConfig.PAGES_PER_SITE.property(),
        ownPages ? given.textOr(ParserConfig.PAGES_PER_SITE, ALL_OWN_PAGES) : "0");
    chosen.put(
        ServiceConfig.FORMATS.property(),
        String.join(",", recordFilter.narrow(Formats.from(given))));
    return Settings.withEnvironment(chosen);
  }

  private long writeRecords(
      List<Archive> archives, CaptureFilter filter, CaptureParser parser, ArchiveRun run) {
    Path folder = outputOptions.folder();
    if (folder != null) {
      FileFormat format = outputOptions.type(RecordFiles.ADJUNCT_FORMATS, FileFormat.JSON_LINES);
      String filters = filter.describe() + recordFilter.describe();
      return new RecordExtraction(run, parser, recordFilter, format)
          .write(archives, new OutputFolder(folder, filters, terminal));
    }
    try (Output output =
        outputOptions.open(RecordFiles.ADJUNCT_FORMATS, FileFormat.JSON_LINES, terminal)) {
      long written =
          new RecordExtraction(run, parser, recordFilter, output.format()).write(archives, output);
      keepUnlessAllWasLost(output, run, written);
      return written;
    }
  }

  private long writeProfiles(
      List<Archive> archives,
      CaptureFilter filter,
      Settings settings,
      CaptureParser parser,
      ArchiveRun run,
      Workers workers) {
    Path folder = outputOptions.folder();
    Path kept = folder == null ? null : folder.resolve(CAPTURES_FOLDER);
    OutputFolder done = kept == null ? null : new OutputFolder(kept, filter.describe(), terminal);
    Path work = Objects.requireNonNullElse(kept, Path.of(System.getProperty("java.io.tmpdir")));
    work = Objects.requireNonNullElse(tempDir, work);
    try (Output output = openProfiles(folder);
        ScratchFolder scratch = new ScratchFolder(work)) {
      CaptureSpooler spooler = new CaptureSpooler(run);
      List<CaptureFiles> captures =
          done == null ? spooler.spool(archives, scratch.path()) : spooler.spool(archives, done);
      long written =
          ProfileExtraction.write(
              captures, scratch.path(), output, settings, parser, workers, terminal);
      keepUnlessAllWasLost(output, run, written);
      return written;
    } catch (IOException e) {
      throw cannotKeepPages(work, e);
    } catch (UncheckedIOException e) {
      throw cannotKeepPages(
          Objects.requireNonNullElse(kept, work), Objects.requireNonNull(e.getCause()));
    }
  }

  private Output openProfiles(@Nullable Path folder) {
    Set<FileFormat> offered = RecordFiles.PROFILE_FORMATS;
    if (folder == null) {
      return outputOptions.open(offered, FileFormat.JSON_LINES, terminal);
    }
    FileFormat format = outputOptions.type(offered, FileFormat.JSON_LINES);
    return Output.to(new WholeFile(folder.resolve("profiles." + format.extension())), format);
  }

  /** A mistyped name must not replace a good file by an empty one. */
  private static void keepUnlessAllWasLost(Output output, ArchiveRun run, long written) {
    ReadCounts counts = run.counts();
    if (!hasLosses(run) || written + counts.get(Of.RESPONSES) + counts.get(Of.FILTERED) > 0) {
      output.keep();
    }
  }

  private static boolean hasLosses(ArchiveRun run) {
    return run.unread() > 0 || run.counts().get(Of.DAMAGED) > 0;
  }

  private static CommandException cannotKeepPages(Path folder, IOException fault) {
    return new CommandException(
        "cannot keep the pages in %s: %s. --temp-dir or -o FOLDER/ names another place"
            .formatted(
                folder,
                fault instanceof NoSuchFileException ? "it is missing" : fault.getMessage()),
        fault);
  }
}
