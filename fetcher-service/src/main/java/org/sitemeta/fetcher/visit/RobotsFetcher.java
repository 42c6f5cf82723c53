package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.http.Request;
import org.sitemeta.fetcher.http.Response;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;

/** Gets the robots.txt of each origin that a visit touches, once. */
final class RobotsFetcher {
  static final String UNAVAILABLE = "robots-unavailable";

  private static final String PATH = "/robots.txt";
  private static final int MOST_REDIRECTS = 5;

  private final FetchContext shared;
  private final PoliteClient client;
  private final Map<WebUrl, CompletableFuture<RobotsRules>> files = new HashMap<>();

  RobotsFetcher(FetchContext shared, PoliteClient client) {
    this.shared = shared;
    this.client = client;
  }

  /**
   * Returns the rules for a URL, or fails if nothing may be fetched there for now.
   *
   * @param fresh what an earlier visit read will not do, if the host is the domain's own
   */
  CompletableFuture<RobotsRules> of(WebUrl url, boolean fresh) {
    WebUrl file = new WebUrl(url.scheme(), url.host(), url.port(), PATH);
    CompletableFuture<RobotsRules> robots = files.get(file);
    if (robots == null) {
      RobotsRules cached = shared.robots().find(file.origin(), fresh && client.isOwn(file.host()));
      robots =
          cached != null
              ? completedFuture(cached)
              : fetch(file, 0).thenApply(read -> bind(file, read));
      files.put(file, robots);
    }
    return robots;
  }

  /**
   * Ends the visit. If some source has to wait, the files are kept for the visit that asks again.
   */
  void close(boolean postponed) {
    files.forEach(
        (file, robots) -> {
          if (robots.isCompletedExceptionally()) {
            return;
          }
          if (postponed) {
            shared.robots().hold(file.origin(), robots.join());
          } else if (client.isOwn(file.host())) {
            shared.robots().release(file.origin());
          }
        });
  }

  private RobotsRules bind(WebUrl file, RobotsRules robots) {
    shared.robots().read(file.origin(), robots);
    client.rest(file.host(), robots.crawlDelay());
    return robots;
  }

  private CompletableFuture<RobotsRules> fetch(WebUrl url, int redirects) {
    CompletableFuture<RobotsRules> robots =
        client
            .get(new Request(url, null, null, RobotsRules.MAX_BYTES, true), Duration.ZERO)
            .thenCompose(response -> read(url, response, redirects))
            .exceptionallyCompose(fault -> failedFuture(explain(url, fault, redirects)));
    if (redirects == 0 || !url.resource().equals(PATH)) {
      return robots;
    }
    // The site's pages are likely to redirect the same way, and will need this origin's file.
    return robots.thenApply(
        read -> {
          files.putIfAbsent(url, completedFuture(bind(url, read)));
          return read;
        });
  }

  private CompletableFuture<RobotsRules> read(WebUrl url, Response response, int redirects) {
    int status = response.status();
    String location = response.isRedirect() ? response.location() : null;
    if (response.hasBody()) {
      return shared
          .web()
          .read(response, body -> RobotsRules.parse(url.toString(), body, shared.token()));
    }
    if (location != null && redirects < MOST_REDIRECTS) {
      return fetch(RedirectChain.target(url, location), redirects + 1);
    }
    if (status == 407 || response.mayBeProxyError()) {
      Stage stage = status == 407 ? Stage.UNREACHED : Stage.UNANSWERED;
      throw new FetchFailure(stage, "proxy", "the answer through the proxy was " + status, null);
    }
    if (status >= 500 || status == 429 || status == 408) {
      throw PoliteClient.failure(response, UNAVAILABLE, url + " answered " + status);
    }
    return completedFuture(RobotsRules.absent());
  }

  /** A wait, or a server that cannot be reached at all, keeps its own reason, which says more. */
  private static Throwable explain(WebUrl url, Throwable fault, int redirects) {
    if (!(fault instanceof FetchFailure failure)
        || failure.retryAt() != null
        || failure.reason().equals(UNAVAILABLE)
        || (failure.stage() == Stage.UNREACHED && redirects == 0)) {
      return fault;
    }
    return new FetchFailure(
        redirects == 0 ? failure.stage() : Stage.ANSWERED,
        failure.isRefusal() ? failure.reason() : UNAVAILABLE,
        "cannot read " + url + ": " + failure.getMessage(),
        failure.retryAt());
  }
}
