package org.sitemeta.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Predicate;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;

/** Watches a system's counts until it has done all that was submitted. */
public final class ProgressWatcher {
  private static final Duration POLL = Duration.ofMillis(200);

  /** The counts may be a second old, and so from before the last submission. */
  private static final Duration STALE = Duration.ofMillis(1_100);

  private final ApiClient server;
  private final Terminal terminal;
  private boolean saidPaused;

  public ProgressWatcher(ApiClient server, Terminal terminal) {
    this.server = server;
    this.terminal = terminal;
  }

  /**
   * Returns the counts, once no submission waits, no domain is pending and no change is
   * unpublished.
   *
   * @param check runs before each look, and throws to give up
   */
  public JsonNode awaitSettled(Runnable check) {
    return await(check, ProgressWatcher::isSettled);
  }

  /** As {@link #awaitSettled}, and until the sites from before an upgrade have their profiles. */
  public JsonNode awaitProfiles(Runnable check) {
    return await(check, ProgressWatcher::hasAllProfiles);
  }

  private JsonNode await(Runnable check, Predicate<JsonNode> done) {
    long start = System.nanoTime();
    while (true) {
      check.run();
      boolean fresh = System.nanoTime() - start > STALE.toNanos();
      try {
        JsonNode stats = server.get(RequestPath.of("v1", "stats"));
        if (fresh && done.test(stats)) {
          terminal.endProgress();
          return stats;
        }
        show(stats, Duration.ofNanos(System.nanoTime() - start));
      } catch (ProblemException e) {
        if (e.status() != HttpURLConnection.HTTP_UNAVAILABLE) {
          throw e;
        }
        terminal.progress("Waiting for the server");
      }
      pause();
    }
  }

  /** Tells whether the counts show nothing left to do. */
  public static boolean isSettled(JsonNode stats) {
    return isZero(stats.path("submissionBacklog"))
        && isZero(stats.path("pendingDomains"))
        && isZero(stats.path("unpublished"));
  }

  /** Tells whether nothing is left to do, and no site waits for its first profile. */
  public static boolean hasAllProfiles(JsonNode stats) {
    return isSettled(stats) && !stats.path("backfillingProfiles").asBoolean();
  }

  /** A count that the server does not know just now is no zero. */
  private static boolean isZero(JsonNode count) {
    return count.isNumber() && count.asLong() == 0;
  }

  private void show(JsonNode stats, Duration elapsed) {
    if (stats.path("paused").asBoolean() && !saidPaused) {
      saidPaused = true;
      terminal.note("Visits are paused. To go on: sitemeta resume --server " + server);
    }
    long domains = stats.path("domains").asLong();
    terminal.progress(
        String.format(
            Locale.ROOT,
            "%,d of %s done, %s, %d:%02d",
            domains - stats.path("pendingDomains").asLong(),
            Terminal.count(domains, "domain"),
            Terminal.count(stats.path("adjuncts").asLong(), "record"),
            elapsed.toMinutes(),
            elapsed.toSecondsPart()));
  }

  static void pause() {
    pause(POLL);
  }

  public static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CommandException("interrupted", e);
    }
  }
}
