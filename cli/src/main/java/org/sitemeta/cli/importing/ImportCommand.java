package org.sitemeta.cli.importing;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.archives.ArchiveOptions;
import org.sitemeta.cli.archives.CaptureFilter;
import org.sitemeta.cli.archives.CaptureFilterOptions;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.archive.ArchiveImport;
import org.sitemeta.fetcher.archive.DocumentBatches;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta import}. */
@Command(description = "Load WARC files into a running system, without contacting any site.")
public final class ImportCommand implements Callable<Integer> {
  private static final long WINDOW_BYTES = 64 << 20;
  private static final int PROGRESS_STEP = 100;

  private final Terminal terminal;

  @Mixin private final ArchiveOptions archiveOptions = new ArchiveOptions();
  @Mixin private final CaptureFilterOptions filterOptions = new CaptureFilterOptions();

  @Option(
      names = "--refresh",
      order = 20,
      description = "Keep what is imported current, by fetching it from its sites.")
  private boolean refresh;

  @Option(
      names = "--wait",
      order = 21,
      description = "Also wait for the archives at URLs, which the system's fetchers read.")
  private boolean waits;

  @Mixin private final ServerOptions serverOptions = new ServerOptions();

  public ImportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ApiClient server = serverOptions.connect();
    List<Archive> archives = archiveOptions.list(terminal);
    List<Archive> local = archives.stream().filter(each -> each.url() == null).toList();
    List<Archive> remote = archives.stream().filter(each -> each.url() != null).toList();
    List<String> hosts = new ArrayList<>();
    CaptureFilter filter =
        remote.isEmpty()
            ? filterOptions.filter(terminal)
            : filterOptions.filter(terminal, hosts::add);
    RemoteArchives queue = new RemoteArchives(server, terminal);
    if (!remote.isEmpty()) {
      queue.add(remote, refresh, filter.homePagesOnly(), hosts);
    }
    boolean whole = local.isEmpty() || importLocal(local, filter, server);
    if (waits && !remote.isEmpty()) {
      whole &= queue.awaitAll();
    }
    return whole ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Returns false if a file or a record was lost. It costs none of the others. */
  private boolean importLocal(List<Archive> archives, CaptureFilter filter, ApiClient server) {
    DocumentPoster poster = new DocumentPoster(server, terminal);
    // A wrong server or token shows before any file is read.
    poster.post(List.of());
    boolean whole = true;
    try (DocumentBatches batches = new DocumentBatches(poster)) {
      var options = new ArchiveImport.Options(filter, refresh, WINDOW_BYTES);
      ArchiveImport reading =
          new ArchiveImport(Settings.withEnvironment(Map.of()), options, batches);
      for (int i = 0; i < archives.size(); i++) {
        String position = "Archive %d of %d".formatted(i + 1, archives.size());
        whole &= read(archives.get(i), reading, () -> show(position, reading, batches));
      }
      terminal.progress("Waiting for the last pages to be stored");
      reading.finish();
      terminal.note(reading.summary());
    }
    return whole;
  }

  private boolean read(Archive archive, ArchiveImport reading, Runnable progress) {
    try (InputStream bytes = archive.open()) {
      ArchiveImport.Damage damage = reading.read(bytes, progress);
      if (damage != null) {
        terminal.note("sitemeta: " + archive.name() + ": " + damage);
      }
      return damage == null;
    } catch (IOException e) {
      terminal.note("sitemeta: " + CommandException.cannotRead(archive.name(), e).getMessage());
      return false;
    }
  }

  private void show(String position, ArchiveImport reading, DocumentBatches batches) {
    if (reading.responses() % PROGRESS_STEP == 0) {
      terminal.progress(
          "%s: read %s, stored %s"
              .formatted(
                  position,
                  Terminal.count(reading.responses(), "response"),
                  Terminal.count(batches.counts().stored(), "document")));
    }
  }
}
