package org.sitemeta.cli.harvest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.local.FetchOptions;
import org.sitemeta.cli.local.LocalSystem;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProgressWatcher;
import org.sitemeta.cli.submit.Submitter;
import org.sitemeta.cli.submit.TargetOptions;
import org.sitemeta.common.settings.IndexConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta harvest}. */
@Command(description = "Start everything, harvest some targets, print JSON Lines, and exit.")
public final class HarvestCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private final TargetOptions targets = new TargetOptions();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the data here, so that a harvest that was cut short resumes.")
  private @Nullable Path data;

  @Option(names = "--only-if-new", description = "Fetch no target again that the folder has.")
  private boolean onlyIfNew;

  @Option(names = "--profiles", description = "Print one profile for each site, not the records.")
  private boolean profiles;

  @Mixin private final FetchOptions fetch = new FetchOptions();

  public HarvestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Map<String, String> properties = fetch.properties();
    // Standard output may be a pager, which stops reading for any length of time.
    properties.put(IndexConfig.EXPORT_TIMEOUT.property(), "7d");
    try (LocalSystem system = LocalSystem.forOneJob(data, terminal)) {
      if (system.use(() -> harvest(system, properties))) {
        return ExitCode.OK;
      }
      terminal.note(
          data == null
              ? "Stopping. With --data DIR, a harvest can be resumed."
              : "Stopping. The same command resumes the harvest.");
      return ExitCode.SOFTWARE;
    }
  }

  private void harvest(LocalSystem system, Map<String, String> properties) {
    long start = System.nanoTime();
    HarvestCheckpoint job = HarvestCheckpoint.read(targets, system.folder(), terminal);
    boolean resumes = job.wasBegun();
    terminal.note((resumes ? "Resuming the harvest of " : "Harvesting ") + targets.summary() + ".");
    terminal.progress("Starting");
    system.start(0, properties);
    ApiClient server = system.server();
    job.submit(new Submitter(server, terminal), resumes || onlyIfNew);
    ProgressWatcher watcher = new ProgressWatcher(server, terminal);
    JsonNode stats =
        profiles ? watcher.awaitProfiles(system::check) : watcher.awaitSettled(system::check);

    HarvestReport report = new HarvestReport(server, job.domains(), profiles);
    report.printRecords(terminal);
    job.finish();
    report.printSummary(terminal, Duration.ofNanos(System.nanoTime() - start));
    long held = stats.path("heldRemovals").asLong();
    if (held > 0) {
      terminal.note(
          "The brake holds %s, so some of these records are no longer on their sites."
              .formatted(Terminal.count(held, "removal")));
    }
  }
}
