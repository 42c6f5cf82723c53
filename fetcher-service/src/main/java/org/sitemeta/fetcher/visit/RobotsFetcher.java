package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.http.CookieJar;
import org.sitemeta.fetcher.http.Request;
import org.sitemeta.fetcher.http.Response;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;

/** Gets the robots.txt of each origin that a visit touches, once. */
final class RobotsFetcher {
  static final String UNAVAILABLE = "robots-unavailable";

  private static final String PATH = "/robots.txt";
  private static final int MAX_REDIRECTS = 5;

  private final FetchContext context;
  private final PoliteClient client;
  private final String domain;
  private final Map<WebUrl, CompletableFuture<RobotsRules>> files = new HashMap<>();
  private final Map<String, String> redirectTargets = new HashMap<>();

  RobotsFetcher(FetchContext context, PoliteClient client, String domain) {
    this.context = context;
    this.client = client;
    this.domain = domain;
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
      RobotsRules cached =
          context.robots().find(domain, file.origin(), fresh && client.isOwn(file.host()));
      robots =
          cached != null
              ? completedFuture(cached)
              : fetch(file, file, 0, CookieJar.EMPTY).thenApply(read -> remember(file, read));
      files.put(file, robots);
    }
    return robots;
  }

  /** Returns the other origin that this one's file redirected to in this visit, if any. */
  @Nullable String redirectTarget(String origin) {
    return redirectTargets.get(origin);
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
            context.robots().hold(domain, file.origin(), robots.join());
          } else {
            context.robots().release(domain, file.origin());
          }
        });
  }

  private RobotsRules remember(WebUrl file, RobotsRules robots) {
    context.robots().put(file.origin(), robots);
    client.delay(file.host(), robots.crawlDelay());
    return robots;
  }

  private CompletableFuture<RobotsRules> fetch(
      WebUrl file, WebUrl url, int redirects, CookieJar cookies) {
    if (!url.origin().equals(file.origin())) {
      redirectTargets.put(file.origin(), url.origin());
    }
    CompletableFuture<RobotsRules> robots =
        client
            .get(Request.start(url, cookies.header(url), RobotsRules.MAX_BYTES), Duration.ZERO)
            .thenCompose(
                response -> {
                  String location = response.isRedirect() ? response.location() : null;
                  return location != null && redirects < MAX_REDIRECTS
                      ? fetch(
                          file,
                          RedirectChain.target(url, location),
                          redirects + 1,
                          cookies.with(url, response.setCookies()))
                      : read(url, response);
                })
            .exceptionallyCompose(fault -> failedFuture(explain(url, fault, redirects)));
    if (url.equals(file) || !url.resource().equals(PATH)) {
      return robots;
    }
    // The site's pages are likely to redirect the same way, and will need this origin's file.
    return robots.thenApply(
        read -> {
          files.putIfAbsent(url, completedFuture(remember(url, read)));
          return read;
        });
  }

  private CompletableFuture<RobotsRules> read(WebUrl url, Response response) {
    int status = response.status();
    if (response.hasBody()) {
      return context
          .http()
          .read(response, body -> RobotsRules.parse(url.toString(), body, context.robotsName()));
    }

    if (status == 407 || response.mayBeProxyError()) {
      Stage stage = status == 407 ? Stage.NOT_CONNECTED : Stage.NO_RESPONSE;
      throw new FetchFailure(stage, "proxy", "the answer through the proxy was " + status, null);
    }
    if (status >= 500 || status == 429 || status == 408) {
      throw PoliteClient.failure(response, UNAVAILABLE, url + " answered " + status)
          .withDetail(status < 600 ? "http-" + status : "bad-response");
    }
    return completedFuture(RobotsRules.absent());
  }

  /** A wait, or a server that cannot be reached at all, keeps its own reason, which says more. */
  private static Throwable explain(WebUrl url, Throwable fault, int redirects) {
    if (!(fault instanceof FetchFailure failure)
        || failure.retryAt() != null
        || failure.reason().equals(UNAVAILABLE)
        || (failure.stage() == Stage.NOT_CONNECTED && redirects == 0)) {
      return fault;
    }
    Stage stage = redirects == 0 ? failure.stage() : Stage.RESPONDED;
    String message = "cannot read " + url + ": " + failure.getMessage();
    return failure.isRefusedByGuard()
        ? new FetchFailure(stage, failure.reason(), message, null)
        : new FetchFailure(stage, UNAVAILABLE, message, null).withDetail(failure.reason());
  }
}
