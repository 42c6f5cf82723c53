package org.sitemeta.cli.enrich;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProblemException;
import org.sitemeta.cli.remote.ProgressWatcher;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.common.identity.Target;

/**
 * Collects each site's profile as soon as its domain is done. It asks site by site, so it never
 * waits for what others have submitted to the same server.
 */
final class ResultPoller {
  private static final Duration MIN_PAUSE = Duration.ofMillis(200);

  /** Sites end roughly in the order of their submission, so a look stops after so many others. */
  private static final int LOOK_AHEAD = 100;

  /** The counts may be a second old, and so from before the last submission. */
  private static final Duration SETTLED_FOR = Duration.ofSeconds(3);

  private static final int SHARED_FROM_TARGETS = 10;
  private static final Duration MAX_OUTAGE = Duration.ofMinutes(1);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

  private final ApiClient server;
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

  /** A hash of each unfinished domain's status. One with many sites changes long before it ends. */
  private final Map<String, Integer> unfinished = new HashMap<>();

  /** The statuses that this look has read of domains with many sites, which are large. */
  private final Map<String, JsonNode> shared = new HashMap<>();

  ResultPoller(
      ApiClient server, Terminal terminal, Runnable check, Duration maxWait, SiteResults results) {
    this.server = server;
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
      Duration pause = MIN_PAUSE;
      try {
        boolean settled = isSettled();
        boolean late = since(lastProgress).compareTo(maxWait) > 0;
        pause = collect(waiting, sites.size(), lookAhead, settled || late);
        lastAnswer = Instant.now();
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

  /** Returns how long to pause, so that asking in vain takes little of the system's time. */
  private Duration collect(Set<String> waiting, int total, int lookAhead, boolean lastLook) {
    Duration inVain = Duration.ZERO;
    int misses = 0;
    shared.clear();
    for (Iterator<String> sites = waiting.iterator(); sites.hasNext() && misses < lookAhead; ) {
      Instant asked = Instant.now();
      if (collect(sites.next(), lastLook)) {
        sites.remove();
        lastProgress = Instant.now();
        lastAnswer = lastProgress;
      } else {
        misses++;
        inVain = inVain.plus(since(asked));
      }
      showProgress(total - waiting.size(), total);
    }
    return MIN_PAUSE.plus(inVain.multipliedBy(4));
  }

  private boolean collect(String site, boolean lastLook) {
    SiteStatus status = SiteStatus.of(site, domainStatus(Target.parse(site).domain()));
    SiteStatus earlier = results.status(site);
    boolean fresh =
        status.fetchedAt().isAfter(earlier == null ? Instant.EPOCH : earlier.fetchedAt());
    if (!lastLook && !(status.done() && fresh)) {
      return false;
    }
    JsonNode profile = server.find(RequestPath.of("v1", "profiles", site));
    if (!lastLook && profile == null) {
      return false;
    }
    results.put(site, status, profile == null ? null : ProfileJson.read(profile));
    return true;
  }

  private JsonNode domainStatus(String domain) {
    JsonNode status = shared.get(domain);
    if (status != null) {
      return status;
    }
    status =
        Objects.requireNonNullElse(
            server.find(RequestPath.of("v1", "domains", domain)), MissingNode.getInstance());
    if (status.path("targetCount").asInt() > SHARED_FROM_TARGETS) {
      shared.put(domain, status);
    }
    boolean pending = status.path("state").asText().equals("pending");
    Integer before =
        pending ? unfinished.put(domain, status.hashCode()) : unfinished.remove(domain);
    if (before != null && before != status.hashCode()) {
      lastProgress = Instant.now();
    }
    return status;
  }

  /** A system with nothing to do will never give a site that it has refused, as a blocked one. */
  private boolean isSettled() {
    JsonNode stats = server.get(RequestPath.of("v1", "stats"));
    if (stats.path("paused").asBoolean() && !saidPaused) {
      saidPaused = true;
      terminal.note("Visits are paused. To go on: sitemeta resume --server " + server);
    }
    if (!ProgressWatcher.isSettled(stats)) {
      lastBusy = Instant.now();
    }
    return ProgressWatcher.isSettled(stats) && since(lastBusy).compareTo(SETTLED_FOR) > 0;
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
