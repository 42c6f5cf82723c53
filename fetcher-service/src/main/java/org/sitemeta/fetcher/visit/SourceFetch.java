package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Results;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.http.Request;
import org.sitemeta.fetcher.http.Response;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns one source into its one document, whatever happens. */
final class SourceFetch {
  private static final Logger LOG = LoggerFactory.getLogger(SourceFetch.class);
  private static final int LONGEST_MESSAGE = 500;
  private static final Duration KEEP_TRAIL = Duration.ofDays(2);

  private final FetchContext shared;
  private final PoliteClient client;
  private final RobotsFetcher robots;
  private final VisitSource source;
  private final Fetch fetch = new Fetch();
  private @Nullable RedirectChain reached;

  SourceFetch(
      FetchContext shared,
      PoliteClient client,
      RobotsFetcher robots,
      Visit visit,
      VisitSource source) {
    this.shared = shared;
    this.client = client;
    this.robots = robots;
    this.source = source;
    fetch.setDomain(visit.getDomain());
    fetch.setVisit(visit.getVisit());
    fetch.setUrgent(visit.getUrgent());
    fetch.setSource(source.getSource());
    fetch.setRole(source.getRole());
    fetch.setUrl(source.getUrl() == null ? "https://" + source.getSource() : source.getUrl());
  }

  /** Returns the name under which a replica remembers something of a source. */
  static String key(String domain, VisitSource source) {
    return domain + " " + source.getSource();
  }

  /** Returns a future that never fails. */
  CompletableFuture<Document> run(OriginFinder origins) {
    return locate(origins).thenCompose(this::begin).exceptionally(this::failed);
  }

  private CompletableFuture<WebUrl> locate(OriginFinder origins) {
    try {
      if (source.getUrl() != null) {
        return completedFuture(WebUrl.parse(source.getUrl()));
      }
      return origins
          .locate(source.getSource(), source.getOrigin())
          .thenApply(
              url -> {
                fetch.setOrigin(url.origin());
                fetch.setUrl(url.toString());
                return url;
              });
    } catch (BadTargetException e) {
      boolean web = fetch.getUrl().matches("(?is)https?:.*");
      return failedFuture(
          FetchFailure.unreached(web ? "bad-url" : "scheme-refused", FetchFailure.words(e)));
    }
  }

  private CompletableFuture<Document> begin(WebUrl url) {
    String key = key(fetch.getDomain(), source);
    RedirectChain interrupted = shared.trails().get(key);
    shared.trails().remove(key);
    return follow(
        interrupted != null && interrupted.first().equals(url)
            ? interrupted
            : RedirectChain.from(url));
  }

  private CompletableFuture<Document> follow(RedirectChain trail) {
    reached = trail;
    WebUrl url = trail.last();
    boolean linked =
        source.getRole().equals(Roles.DISCOVERED) || source.getRole().equals(Roles.PAGE);
    return robots
        .of(url, !linked)
        .thenCompose(
            rules -> {
              if (!rules.allows(url)) {
                return completedFuture(
                    without(Results.DISALLOWED, "robots", "robots.txt disallows " + url));
              }
              // A date says nothing of another document that a redirect may now lead to.
              Request request =
                  new Request(
                      url,
                      source.getEtag(),
                      trail.strayed() ? null : source.getLastModified(),
                      shared.settings().maxDocument(),
                      false);
              return client
                  .get(request, rules.crawlDelay())
                  .thenCompose(response -> answered(trail, request, response));
            });
  }

  private CompletableFuture<Document> answered(
      RedirectChain trail, Request request, Response response) {
    WebUrl url = trail.last();
    int status = response.status();
    if (response.hasBody()) {
      return shared
          .web()
          .read(
              response,
              body -> BodyResult.of(url, response.contentType(), body, source.getBodyHash()))
          .thenCompose(content -> read(trail, response, content));
    }
    if (response.isRedirect()) {
      String location = response.location();
      if (location == null) {
        throw FetchFailure.answered("bad-redirect", "it answered " + status + " with no Location");
      }
      return follow(
          trail.then(RedirectChain.target(url, location), false, shared.settings().maxRedirects()));
    }
    if (status == 304 && request.isConditional()) {
      fetch.setEtag(request.etag());
      fetch.setLastModified(request.lastModified());
      fetch.setBodyHash(source.getBodyHash());
      return completedFuture(document(Results.NOT_MODIFIED, null));
    }
    String reason = status < 600 ? "http-" + status : "bad-response";
    String message = url + " answered " + status;
    if (status == 404 || status == 410) {
      return completedFuture(without(Results.ABSENT, reason, message));
    }
    if (response.retryAfter() != null) {
      shared.lastInLine().put(key(fetch.getDomain(), source), true, Duration.ofDays(30));
    }
    throw PoliteClient.failure(response, reason, message);
  }

  private CompletableFuture<Document> read(
      RedirectChain trail, Response response, BodyResult content) {
    if (content instanceof BodyResult.Moved moved) {
      return follow(trail.then(moved.to(), true, shared.settings().maxRedirects()));
    }
    BodyResult.Kept kept = (BodyResult.Kept) content;
    ByteBuffer packed = kept.packed();
    int most = shared.settings().maxPacked();
    if (packed != null && packed.remaining() > most) {
      throw FetchFailure.answered(
          "too-large", "compressed, the body is larger than " + most + " bytes");
    }
    fetch.setContentType(response.contentType());
    fetch.setBodyHash(kept.hash());
    // The page with the refresh would answer 304 to the validators of the one that it leads to.
    if (!trail.refreshed()) {
      fetch.setEtag(response.etag());
      fetch.setLastModified(trail.strayed() ? null : response.lastModified());
    }
    return completedFuture(
        document(packed == null ? Results.NOT_MODIFIED : Results.FETCHED, packed));
  }

  private Document failed(Throwable fault) {
    if (!(fault instanceof FetchFailure failure)) {
      LogContext.about(fetch, () -> LOG.error("unexpected fault in {}", fetch.getUrl(), fault));
      return without(Results.FAILED, "internal", "unexpected fault: " + FetchFailure.words(fault));
    }
    fetch.setRetryAt(failure.retryAt());
    if (failure.stage() != Stage.POSTPONED) {
      return without(Results.FAILED, failure.reason(), failure.getMessage());
    }
    // Under a long Crawl-delay, starting again would never get past the first redirect.
    if (reached != null && reached.urls().size() > 1) {
      long weight = reached.urls().stream().mapToLong(url -> 200 + url.resource().length()).sum();
      shared.trails().put(key(fetch.getDomain(), source), reached, weight, KEEP_TRAIL);
    }
    return without(Results.NOT_TRIED, failure.reason(), failure.getMessage());
  }

  private Document without(String result, String reason, String message) {
    // A message may quote the server, and is shown to people.
    StringBuilder words = new StringBuilder();
    message
        .codePoints()
        .limit(LONGEST_MESSAGE)
        .forEach(c -> words.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    fetch.setReason(reason);
    fetch.setMessage(words.toString());
    return document(result, null);
  }

  private Document document(String result, @Nullable ByteBuffer body) {
    fetch.setResult(result);
    fetch.setFinalUrl(reached == null ? null : reached.last().toString());
    fetch.setFetchedAt(Instant.now());
    fetch.setNotBefore(client.notBefore());
    return new Document(fetch, body);
  }
}
