package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Causes;
import org.sitemeta.common.content.FetchResults;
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
  private static final int MAX_MESSAGE_LENGTH = 500;
  private static final Duration CHAIN_TTL = Duration.ofDays(2);

  private static final int PROBE_BYTES = 32 << 10;

  private final FetchContext context;
  private final PoliteClient client;
  private final RobotsFetcher robots;
  private final VisitSource source;
  private final Fetch fetch = new Fetch();
  private @Nullable RedirectChain lastChain;
  private boolean probing;

  SourceFetch(VisitClients clients, VisitSource source) {
    context = clients.context();
    client = clients.http();
    robots = clients.robots();
    this.source = source;
    Visit visit = clients.visit();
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

  /** Fetches a source that has a URL. The future never fails. */
  CompletableFuture<Document> run(String url) {
    try {
      return begin(WebUrl.parse(url));
    } catch (BadTargetException e) {
      String reason = url.matches("(?is)https?:.*") ? "bad-url" : "scheme-refused";
      return completedFuture(
          failed(FetchFailure.notConnected(reason, FetchFailure.rootMessage(e))));
    }
  }

  /** Fetches a well-known path from the origin of this home page. The future never fails. */
  CompletableFuture<Document> runAt(WebUrl home) {
    String path = source.getSource().substring(SiteFetch.siteOf(source).length());
    fetch.setOrigin(home.origin());
    fetch.setUrl(home.origin() + path);
    return run(fetch.getUrl());
  }

  /** As {@link #runAt}, only to learn whether it is served. The result has no body. */
  CompletableFuture<Document> probe(WebUrl home) {
    probing = true;
    return runAt(home);
  }

  private CompletableFuture<Document> begin(WebUrl url) {
    RedirectChain postponed = context.postponedChains().get(chainKey(url));
    context.postponedChains().remove(chainKey(url));
    return completedFuture(postponed != null ? postponed : RedirectChain.from(url))
        .thenCompose(this::follow)
        .exceptionally(this::failed);
  }

  private String chainKey(WebUrl first) {
    return fetch.getDomain() + " " + first;
  }

  private CompletableFuture<Document> follow(RedirectChain chain) {
    lastChain = chain;
    WebUrl url = chain.last();
    String role = Roles.plain(source.getRole());
    boolean linked =
        role.equals(Roles.DISCOVERED) || role.equals(Roles.PAGE) || Roles.isListed(role);
    return robots
        .of(url, !linked)
        .thenCompose(
            rules -> {
              if (!rules.allows(url)) {
                return completedFuture(
                    bodiless(FetchResults.DISALLOWED, "robots", "robots.txt disallows " + url));
              }
              Request request = request(chain);
              return client
                  .get(request, rules.crawlDelay())
                  .thenCompose(response -> onResponse(chain, request, response));
            });
  }

  private Request request(RedirectChain chain) {
    if (probing) {
      return Request.start(chain.last(), chain.cookies(), PROBE_BYTES);
    }
    // A date says nothing of another document that a redirect may now lead to.
    String lastModified = chain.leftSource() ? null : source.getLastModified();
    return new Request(
        chain.last(),
        source.getEtag(),
        lastModified,
        chain.cookies(),
        context.settings().maxDocument(),
        false);
  }

  private CompletableFuture<Document> onResponse(
      RedirectChain chain, Request request, Response response) {
    WebUrl url = chain.last();
    int status = response.status();
    if (response.hasBody() && probing) {
      context.http().discard(response);
      return completedFuture(document(FetchResults.FETCHED, null));
    }
    if (response.hasBody()) {
      return readBody(url, response).thenCompose(result -> read(chain, response, result));
    }
    if (response.isRedirect()) {
      String location = response.location();
      if (location == null) {
        throw FetchFailure.responded("bad-redirect", "it answered " + status + " with no Location");
      }
      return follow(
          chain.then(
              response, RedirectChain.target(url, location), context.settings().maxRedirects()));
    }
    if (status == 304 && request.isConditional()) {
      fetch.setEtag(request.etag());
      fetch.setLastModified(request.lastModified());
      fetch.setBodyHash(source.getBodyHash());
      passRobotsTag(response);
      return completedFuture(document(FetchResults.NOT_MODIFIED, null));
    }
    String reason = status < 600 ? "http-" + status : "bad-response";
    String message = url + " answered " + status;
    if (status == 404 || status == 410) {
      return completedFuture(bodiless(FetchResults.ABSENT, reason, message));
    }
    if (response.retryAfter() != null) {
      context.rateLimitedSources().put(key(fetch.getDomain(), source), true, Duration.ofDays(30));
    }
    throw PoliteClient.failure(response, reason, message);
  }

  private CompletableFuture<BodyResult> readBody(WebUrl url, Response response) {
    VisitSettings settings = context.settings();
    String knownHash = source.getBodyHash();
    return context
        .http()
        .read(
            response,
            () ->
                settings.passGzip()
                    ? BodyResult.ofGzip(url, response, knownHash, settings.maxDocument())
                    : null,
            body -> BodyResult.of(url, response, body, knownHash));
  }

  private CompletableFuture<Document> read(
      RedirectChain chain, Response response, BodyResult result) {
    if (result instanceof BodyResult.Redirect redirect) {
      return follow(chain.then(response, redirect.to(), context.settings().maxRedirects()));
    }
    BodyResult.Content body = (BodyResult.Content) result;
    ByteBuffer packed = body.packed();
    int maxBytes = context.settings().maxPacked();
    if (packed != null && packed.remaining() > maxBytes) {
      throw FetchFailure.responded(
          "too-large", "compressed, the body is larger than " + maxBytes + " bytes");
    }
    fetch.setContentType(response.contentType());
    fetch.setBodyHash(body.hash());
    if (packed != null) {
      passRobotsTag(response);
    }
    // The page with the refresh would answer 304 to the validators of the one that it leads to.
    if (!chain.refreshed()) {
      fetch.setEtag(response.etag());
      fetch.setLastModified(chain.leftSource() ? null : response.lastModified());
    }
    return completedFuture(
        document(packed == null ? FetchResults.NOT_MODIFIED : FetchResults.FETCHED, packed));
  }

  private void passRobotsTag(Response response) {
    fetch.setRobotsTag(response.robotsTag());
    fetch.setRobotsName(context.robotsName());
  }

  Document failed(Throwable fault) {
    if (!(fault instanceof FetchFailure failure)) {
      LogContext.with(fetch, () -> LOG.error("unexpected fault in {}", fetch.getUrl(), fault));
      return bodiless(
          FetchResults.FAILED, "internal", "unexpected fault: " + FetchFailure.rootMessage(fault));
    }
    fetch.setRetryAt(failure.retryAt());
    fetch.setCause(failure.detail());
    if (failure.stage() != Stage.POSTPONED) {
      return bodiless(
          FetchResults.FAILED,
          failure.reason(),
          Causes.prefix(failure.detail(), failure.getMessage()));
    }
    // Under a long Crawl-delay, starting again would never get past the first redirect.
    if (lastChain != null && lastChain.urls().size() > 1) {
      context
          .postponedChains()
          .put(chainKey(lastChain.first()), lastChain, lastChain.weight(), CHAIN_TTL);
    }
    return bodiless(FetchResults.NOT_TRIED, failure.reason(), failure.getMessage());
  }

  private Document bodiless(String result, String reason, String message) {
    // A message may quote the server, and is shown to people.
    StringBuilder printable = new StringBuilder();
    message
        .codePoints()
        .limit(MAX_MESSAGE_LENGTH)
        .forEach(c -> printable.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    fetch.setReason(reason);
    fetch.setMessage(printable.toString());
    return document(result, null);
  }

  private Document document(String result, @Nullable ByteBuffer body) {
    fetch.setResult(result);
    fetch.setFinalUrl(lastChain == null ? null : lastChain.last().toString());
    fetch.setFetchedAt(Instant.now());

    return new Document(fetch, body);
  }
}
