package org.sitemeta.fetcher.http;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.net.Endpoint;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;
import org.sitemeta.fetcher.net.HostQueue;

/** Makes one visit's requests, one at a time, over connections that it keeps until it is closed. */
public final class HttpSession {
  /** A site that redirects each request to its {@code www} needs two. */
  private static final int MAX_IDLE_CONNECTIONS = 2;

  /**
   * The idle connections that a crowded address is left with, for each request that it may have.
   */
  private static final int IDLE_PER_PERMIT = 8;

  /** Enough for a site's own paths and their redirects, but not for all of a sitemap's pages. */
  private static final int REQUESTS_PER_TURN = 16;

  private final HttpClient http;
  private final int maxIssuerDownloads;
  private final Map<String, Connection> idle = new LinkedHashMap<>(4);

  /** A site and its {@code www} mostly share an address, whose closed port is tried once. */
  private final Map<Endpoint, FetchFailure> refused = new HashMap<>(2);

  /** By IP address, how many more requests may go ahead of the queue there. */
  private final Map<String, Integer> leftInTurn = new HashMap<>(2);

  HttpSession(HttpClient http, int maxIssuerDownloads) {
    this.http = http;
    this.maxIssuerDownloads = maxIssuerDownloads;
  }

  /** Fails with a {@link FetchFailure}. It follows no redirect. */
  public CompletableFuture<Response> get(Request request) {
    Connection kept = takeIdle(request.url().origin());
    if (kept == null || !kept.isOpen()) {
      return connect(request, 0);
    }
    return withPermit(kept.endpoint(), () -> send(kept, request))
        .exceptionallyCompose(
            fault -> {
              kept.close();
              // A server may close an idle connection just as it is used again.
              boolean stale =
                  fault instanceof FetchFailure failure
                      && failure.stage() == Stage.NO_RESPONSE
                      && !failure.reason().equals("timeout");
              return stale ? connect(request, 0) : failedFuture(fault);
            });
  }

  public void close() {
    List.copyOf(idle.keySet()).forEach(this::closeIdle);
  }

  private @Nullable Connection takeIdle(String origin) {
    Connection kept = idle.remove(origin);
    if (kept != null) {
      http.idleCounts().add(kept.endpoint(), -1);
    }
    return kept;
  }

  private void closeIdle(String origin) {
    Objects.requireNonNull(takeIdle(origin)).close();
  }

  private CompletableFuture<Response> connect(Request request, int issuerDownloads) {
    return http.connector()
        .route(request.url())
        .thenCompose(endpoints -> tryInOrder(request, endpoints))
        .exceptionallyCompose(
            fault -> {
              WebUrl issuer =
                  fault instanceof FetchFailure failure ? failure.missingIssuer() : null;
              if (issuer == null || issuerDownloads == maxIssuerDownloads) {
                return failedFuture(fault);
              }
              return downloadIssuer(request.url(), issuer)
                  .thenCompose(done -> connect(request, issuerDownloads + 1));
            });
  }

  private CompletableFuture<WebUrl> downloadIssuer(WebUrl site, WebUrl issuer) {
    return http.issuerDownloader()
        .download(issuer)
        .exceptionallyCompose(
            fault -> {
              if (fault instanceof FetchFailure failure && failure.stage() == Stage.POSTPONED) {
                return failedFuture(fault);
              }
              String message =
                  "cannot connect to %s: its certificate's issuer is unknown, and cannot be had from %s: %s"
                      .formatted(site.origin(), issuer, FetchFailure.rootMessage(fault));
              return failedFuture(FetchFailure.notConnected("tls", message));
            });
  }

  private CompletableFuture<Response> tryInOrder(Request request, List<Endpoint> endpoints) {
    Endpoint endpoint = endpoints.get(0);
    CompletableFuture<Response> response = tryAt(request, endpoint);
    if (endpoints.size() == 1) {
      return response;
    }
    // If no address can be reached, the first says why: a later one may only lack a route for IPv6.
    return response.exceptionallyCompose(
        first ->
            isUnreachable(first)
                ? tryInOrder(request, endpoints.subList(1, endpoints.size()))
                    .exceptionallyCompose(
                        later -> failedFuture(isUnreachable(later) ? first : later))
                : failedFuture(first));
  }

  private CompletableFuture<Response> tryAt(Request request, Endpoint endpoint) {
    FetchFailure known = refused.get(endpoint);
    if (known != null) {
      return failedFuture(known);
    }
    return withPermit(
        endpoint,
        () ->
            http.connector()
                .open(request.url(), endpoint)
                .whenComplete(
                    (open, fault) -> {
                      if (fault instanceof FetchFailure failure && failure.isPortUnreachable()) {
                        refused.put(endpoint, failure);
                      }
                    })
                .thenCompose(open -> send(Connection.over(http, open, endpoint), request)));
  }

  private static boolean isUnreachable(Throwable fault) {
    return fault instanceof FetchFailure failure
        && failure.stage() == Stage.NOT_CONNECTED
        && !failure.reason().equals("tls");
  }

  /**
   * A visit that has waited for its turn goes ahead with its next requests, on any connection. So a
   * crowded address serves a few sites to their end, and not one request of each. A long visit
   * queues again, or a few of them would keep the address to themselves.
   */
  private CompletableFuture<Response> withPermit(
      Endpoint endpoint, Supplier<CompletableFuture<Response>> work) {
    if (endpoint.overridden()) {
      return work.get();
    }
    String address = endpoint.ip();
    HostQueue<String> queue = http.addressQueue();
    Duration maxWait = http.settings().maxWait();
    int left = leftInTurn.getOrDefault(address, 0);
    return (left == 0
            ? queue.acquire(address, maxWait, http.loop())
            : queue.acquireAhead(address, maxWait, http.loop()))
        .thenCompose(
            permit -> {
              leftInTurn.put(address, (left == 0 ? REQUESTS_PER_TURN : left) - 1);
              return completedFuture(work)
                  .thenCompose(Supplier::get)
                  .whenComplete((response, fault) -> queue.release(address));
            });
  }

  private CompletableFuture<Response> send(Connection connection, Request request) {
    long start = System.nanoTime();
    return connection
        .send(request)
        .whenComplete(
            (response, fault) -> {
              http.latency().record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
              keep(request.url().origin(), connection);
            });
  }

  private void keep(String origin, Connection connection) {
    if (!connection.isOpen() || hasTooManyIdle(connection.endpoint())) {
      connection.close();
      return;
    }
    if (idle.size() == MAX_IDLE_CONNECTIONS) {
      closeIdle(idle.keySet().iterator().next());
    }
    idle.put(origin, connection);
    http.idleCounts().add(connection.endpoint(), 1);
  }

  /** A crowded address is not left with an idle connection for each of its sites. */
  private boolean hasTooManyIdle(Endpoint endpoint) {
    return !endpoint.overridden()
        && http.addressQueue().hasWaiters(endpoint.ip())
        && http.idleCounts().at(endpoint) >= IDLE_PER_PERMIT * http.settings().addressConnections();
  }
}
