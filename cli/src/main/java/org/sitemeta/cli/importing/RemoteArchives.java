package org.sitemeta.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.List;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProblemException;
import org.sitemeta.cli.remote.ProgressWatcher;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.common.content.PlainJson;

/** Queues archives at URLs for the system's fetchers, and follows their counts. */
final class RemoteArchives {
  private static final int BATCH_CHARACTERS = 300_000;

  /** Longer than the server keeps its counts, so that each look is newer than the last request. */
  private static final Duration POLL = Duration.ofMillis(1_100);

  private final ApiClient server;
  private final Terminal terminal;
  private long failedBefore;
  private long queued;

  RemoteArchives(ApiClient server, Terminal terminal) {
    this.server = server;
    this.terminal = terminal;
  }

  void add(List<Archive> archives, boolean refresh, boolean homePages, List<String> hosts) {
    failedBefore = counts().path("failed").asLong();
    StringBuilder batch = new StringBuilder();
    for (Archive archive : archives) {
      String url = String.valueOf(archive.url());
      batch.append(PlainJson.of(new org.sitemeta.schemas.Archive(url, refresh, homePages, hosts)));
      if (batch.append('\n').length() >= BATCH_CHARACTERS) {
        post(batch);
      }
    }
    post(batch);
    terminal.note(
        "Queued %s. `sitemeta status` counts those that are done and left."
            .formatted(Terminal.count(queued, "archive")));
  }

  /** Waits until the system has no archive left, and returns false if one has failed meanwhile. */
  boolean awaitAll() {
    JsonNode counts;
    do {
      ProgressWatcher.pause(POLL);
      counts = counts();
      terminal.progress(Terminal.count(counts.path("left").asLong(), "archive") + " left");
    } while (counts.path("left").asLong(-1) != 0);
    long failed = counts.path("failed").asLong() - failedBefore;
    terminal.note(
        failed > 0
            ? "sitemeta: %s failed: `sitemeta dead-letters` says why"
                .formatted(Terminal.count(failed, "archive"))
            : "All archives are imported.");
    return failed <= 0;
  }

  private void post(StringBuilder batch) {
    if (batch.isEmpty()) {
      return;
    }
    try {
      queued +=
          server.post(RequestPath.of("v1", "archives"), batch.toString()).path("accepted").asLong();
    } catch (CommandException e) {
      CommandException cause =
          e instanceof ProblemException problem ? DocumentPoster.explained(server, problem) : e;
      throw queued == 0
          ? cause
          : new CommandException(
              cause.getMessage() + "\nthe first " + Terminal.count(queued, "archive") + " arrived",
              e);
    }
    batch.setLength(0);
  }

  /** Returns a missing node while the server does not know them. */
  private JsonNode counts() {
    try {
      return server.get(RequestPath.of("v1", "stats")).path("archives");
    } catch (ProblemException e) {
      if (e.status() != HttpURLConnection.HTTP_UNAVAILABLE) {
        throw e;
      }
      return MissingNode.getInstance();
    }
  }
}
