package org.sitemeta.cli.enrich;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProgressWatcher;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.cli.submit.Submitter;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;
import picocli.CommandLine.Option;

/**
 * Has a system harvest some sites, and fetch again those whose results are old or whose failures
 * may pass. It leaves alone what the system knows of a site: its references, and whether it is kept
 * current. So running it again resumes it.
 */
final class SiteHarvest {
  private static final Duration FIRST_RETRY_DELAY = Duration.ofSeconds(3);
  private static final int RETRY_DELAY_FACTOR = 4;
  private static final int MAX_RETRIES = 5;

  /** A list this short goes ahead of a server's bulk submissions, since someone waits for it. */
  private static final int MAX_URGENT = 1_000;

  @Option(
      names = "--retries",
      paramLabel = "N",
      order = 40,
      description = "How often to try again after a time-out, a 503 or the like. Default: 2.")
  private int retries = 2;

  @Option(
      names = "--max-age-days",
      paramLabel = "N",
      order = 41,
      description = "Fetch again what --data or --server has had for longer. Default: 7.")
  private int maxAgeDays = 7;

  @Option(
      names = "--max-wait-seconds",
      paramLabel = "N",
      order = 42,
      description = "Give up the remaining sites after so long without progress. Default: 300.")
  private int maxWaitSeconds = 300;

  private final Terminal terminal;

  SiteHarvest(Terminal terminal) {
    this.terminal = terminal;
  }

  void checkOptions() {
    if (retries < 0 || retries > MAX_RETRIES) {
      throw new SettingException("--retries must be from 0 to " + MAX_RETRIES);
    }
    if (maxAgeDays < 0 || maxWaitSeconds < 1) {
      throw new SettingException(
          maxAgeDays < 0
              ? "--max-age-days must not be negative"
              : "--max-wait-seconds must be at least 1");
    }
  }

  /**
   * Fills the results.
   *
   * @param check runs before each look at the system, and throws to give up
   */
  void run(Collection<String> sites, ApiClient server, Runnable check, SiteResults results) {
    Instant oldest = Instant.now().minus(Duration.ofDays(maxAgeDays));
    if (!server.get(RequestPath.of("v1", "stats")).has("profiles")) {
      throw new CommandException(server + " is of a release without profiles: upgrade it");
    }
    try (ResultPoller poller =
        new ResultPoller(server, terminal, check, Duration.ofSeconds(maxWaitSeconds), results)) {
      Consumer<Collection<String>> harvest =
          some -> {
            submit(some, server, results);
            poller.await(some);
          };
      harvest.accept(sites);
      List<String> old = select(sites, results, status -> status.fetchedAt().isBefore(oldest));
      if (!old.isEmpty()) {
        terminal.note("Fetching %s with old results again.".formatted(count(old)));
        harvest.accept(old);
      }
      retry(sites, results, harvest);
    }
  }

  private void retry(
      Collection<String> sites, SiteResults results, Consumer<Collection<String>> harvest) {
    Duration delay = FIRST_RETRY_DELAY;
    for (int retry = 1; retry <= retries; retry++) {
      List<String> failed = select(sites, results, SiteStatus::failedTransiently);
      if (failed.isEmpty()) {
        return;
      }
      terminal.note(
          "Retrying %s in %d s (%d of %d)."
              .formatted(count(failed), delay.toSeconds(), retry, retries));
      ProgressWatcher.pause(delay);
      harvest.accept(failed);
      delay = delay.multipliedBy(RETRY_DELAY_FACTOR);
    }
  }

  private void submit(Collection<String> sites, ApiClient server, SiteResults results) {
    Submitter submitter = new Submitter(server, terminal);
    boolean urgent = sites.size() <= MAX_URGENT;
    for (String site : sites) {
      SiteStatus known = results.status(site);
      boolean refresh = known != null && known.keptCurrent();
      submitter.add(new Submission(site, Action.HARVEST, null, urgent, refresh, known == null));
    }
    submitter.flush();
  }

  private static List<String> select(
      Collection<String> sites, SiteResults results, Predicate<SiteStatus> wanted) {
    return sites.stream()
        .filter(
            site -> {
              SiteStatus status = results.status(site);
              return status != null && status.done() && wanted.test(status);
            })
        .toList();
  }

  private static String count(List<String> sites) {
    return Terminal.count(sites.size(), "site");
  }
}
