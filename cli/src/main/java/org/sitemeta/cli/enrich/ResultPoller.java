package org.sitemeta.cli.enrich;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.enrich.SiteLookup.Answer;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProblemException;
import org.sitemeta.cli.remote.ProgressWatcher;
import org.sitemeta.cli.remote.RequestPath;

/**
 * Collects each site's profile as soon as its domain is done. It asks site by site, so it never
 * waits for what others have submitted to the same server.
 */
final class ResultPoller implements AutoCloseable {
  private static final Duration USUAL_PAUSE = Duration.ofMillis(200);

  /** For a few sites, a look costs little and the wait for it would be much of the run. */
  private static final Duration SHORT_PAUSE = Duration.ofMillis(40);

  private static final Duration SHORT_PAUSES_FOR = Duration.ofSeconds(2);

  /** Sites end roughly in the order of their submission, so a look stops after so many others. */
  private static final int LOOK_AHEAD = 100;

  /** The counts may be a second old, and so from before the last submission. */
  private static final Duration SETTLED_FOR = Duration.ofSeconds(3);

  private static final int BATCH = 50;
  private static final Duration MAX_OUTAGE = Duration.ofMinutes(1);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

  private final ApiClient server;
  private final SiteLookup lookup;
  private final Terminal terminal;
  private final Runnable check;
  private final Duration maxWait;
  private final SiteResults results;
  private final Instant start = Instant.now();
  private Instant lastLog = start;
  private Instant lastAnswer = start;
  private Instant lastBusy = start;
  private Instant lastProgress = start;
  private boolean saidPaused;

  /** The status's hash for each unfinished site. A domain of many changes long before it ends. */
  private final Map<String, Integer> unfinished = new HashMap<>();

  ResultPoller(
      ApiClient server, Terminal terminal, Runnable check, Duration maxWait, SiteResults results) {
    this.server = server;
    lookup = new SiteLookup(server);
    this.terminal = terminal;
    this.check = check;
    this.maxWait = maxWait;
    this.results = results;
  }

  /** Returns when each site has a newer result than it had, or nothing more is to be expected. */
  void await(Collection<String> sites) {
    Set<String> waiting = new LinkedHashSet<>(sites);
    lastProgress = Instant.now();
    lastBusy = lastProgress;
    lastAnswer = lastProgress;
    int lookAhead = LOOK_AHEAD;
    while (!waiting.isEmpty()) {
      check.run();
      int before = waiting.size();
      Duration pause = USUAL_PAUSE;
      try {
        boolean settled = isSettled();
        boolean late = since(lastProgress).compareTo(maxWait) > 0;
        pause = collect(waiting, sites.size(), lookAhead, settled, late);
      } catch (CommandException e) {
        rethrowUnlessTransient(e);
      }
      lookAhead = waiting.size() < before ? LOOK_AHEAD : Math.min(2 * lookAhead, sites.size());
      if (!waiting.isEmpty()) {
        ProgressWatcher.pause(pause);
      }
    }
    terminal.endProgress();
  }

  @Override
  public void close() {
    lookup.close();
  }

  /**
   * Takes the sites that have ended off the list. Returns how long to pause, so that asking in vain
   * takes little of the system's time.
   */
  private Duration collect(
      Set<String> waiting, int total, int lookAhead, boolean settled, boolean late) {
    boolean lastLook = settled || late;
    List<String> sites = List.copyOf(waiting);
    Duration inVain = Duration.ZERO;
    int misses = 0;
    for (int from = 0; from < sites.size() && misses < lookAhead; from += BATCH) {
      List<String> batch = sites.subList(from, Math.min(sites.size(), from + BATCH));
      Instant asked = Instant.now();
      int missed = 0;
      for (Answer answer : lookup.ask(batch, site -> lastLook ? null : lastFetch(site))) {
        if (lastLook || answer.profile() != null) {
          boolean refused = settled && !answer.status().done();
          results.put(
              answer.site(), refused ? SiteStatus.REFUSED : answer.status(), answer.profile());
          waiting.remove(answer.site());
          unfinished.remove(answer.site());
          lastProgress = Instant.now();
        } else {
          missed++;
          noteChange(answer);
        }
      }
      lastAnswer = Instant.now();
      misses += missed;
      inVain = inVain.plus(since(asked).multipliedBy(missed).dividedBy(batch.size()));
      showProgress(total - waiting.size(), total);
    }
    return since(start).compareTo(SHORT_PAUSES_FOR) < 0 && total <= BATCH
        ? SHORT_PAUSE
        : USUAL_PAUSE.plus(inVain.multipliedBy(4));
  }

  private Instant lastFetch(String site) {
    SiteStatus earlier = results.status(site);
    return earlier == null ? Instant.EPOCH : earlier.fetchedAt();
  }

  private void noteChange(Answer answer) {
    Integer before = unfinished.put(answer.site(), answer.statusHash());
    if (before != null && before != answer.statusHash()) {
      lastProgress = Instant.now();
    }
  }

  /** A system with nothing to do will never give a site that it has refused, as a blocked one. */
  private boolean isSettled() {
    JsonNode stats = server.get(RequestPath.of("v1", "stats"));
    if (stats.path("paused").asBoolean() && !saidPaused) {
      saidPaused = true;
      terminal.note("Visits are paused. To go on: sitemeta resume --server " + server);
    }
    if (!ProgressWatcher.hasAllProfiles(stats)) {
      lastBusy = Instant.now();
    }
    return ProgressWatcher.hasAllProfiles(stats) && since(lastBusy).compareTo(SETTLED_FOR) > 0;
  }

  /** A server may restart while a long list runs. */
  private void rethrowUnlessTransient(CommandException fault) {
    boolean refused =
        fault instanceof ProblemException problem
            && problem.status() < HttpURLConnection.HTTP_INTERNAL_ERROR;
    if (refused || since(lastAnswer).compareTo(MAX_OUTAGE) > 0) {
      throw fault;
    }
    lastBusy = Instant.now();
    terminal.progress("Waiting for the server");
  }

  private void showProgress(int done, int total) {
    Duration elapsed = since(start);
    String line =
        String.format(
            Locale.ROOT,
            "%,d of %s done, %d:%02d",
            done,
            Terminal.count(total, "site"),
            elapsed.toMinutes(),
            elapsed.toSecondsPart());
    terminal.progress(line);
    if (!terminal.errIsScreen() && since(lastLog).compareTo(LOG_INTERVAL) > 0) {
      lastLog = Instant.now();
      terminal.note(line);
    }
  }

  private static Duration since(Instant time) {
    return Duration.between(time, Instant.now());
  }
}
