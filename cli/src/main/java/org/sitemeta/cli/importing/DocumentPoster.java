package org.sitemeta.cli.importing;

import static java.net.HttpURLConnection.HTTP_BAD_GATEWAY;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;

import java.time.Duration;
import java.util.List;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProblemException;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.common.content.DocumentList;
import org.sitemeta.fetcher.archive.DocumentBatches;
import org.sitemeta.schemas.Document;

/** Posts batches of documents, and posts one again while the system is restarting or busy. */
record DocumentPoster(ApiClient server, Terminal terminal) implements DocumentBatches.Destination {
  private static final RequestPath PATH = RequestPath.of("v1", "archives", "documents");
  private static final int MAX_RETRIES = 6;
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

  @Override
  public int store(List<Document> batch) throws InterruptedException {
    for (int retries = 0; ; retries++) {
      try {
        return post(batch);
      } catch (CommandException e) {
        int status = e instanceof ProblemException problem ? problem.status() : HTTP_BAD_GATEWAY;
        if (status == HTTP_ENTITY_TOO_LARGE) {
          int half = batch.size() / 2;
          return half == 0
              ? 1
              : store(batch.subList(0, half)) + store(batch.subList(half, batch.size()));
        }
        if (status < HTTP_BAD_GATEWAY || retries == MAX_RETRIES) {
          throw new CommandException(
              e.getMessage() + "\nthe import is incomplete; running it again is safe", e);
        }
        terminal.note(e.getMessage() + " (retrying)");
        Thread.sleep(FIRST_PAUSE.toMillis() << retries);
      }
    }
  }

  /** Returns how many documents were too large for Kafka. */
  int post(List<Document> batch) {
    try {
      return server.postBytes(PATH, DocumentList.write(batch)).path("tooLarge").asInt();
    } catch (ProblemException e) {
      throw explained(server, e);
    }
  }

  /** Says what a 404 from the routes of archives means. */
  static CommandException explained(ApiClient server, ProblemException problem) {
    return problem.status() == HTTP_NOT_FOUND
        ? new CommandException(server + " takes no archives: upgrade it", problem)
        : problem;
  }
}
