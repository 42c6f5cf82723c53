package org.sitemeta.fetcher.http;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.sitemeta.fetcher.net.Endpoint;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;

/** Makes one visit's requests, one at a time, over connections that it keeps until it is closed. */
public final class HttpSession {
  /** A site that redirects each request to its {@code www} needs two. */
  private static final int KEPT = 2;

  private final HttpClient web;
  private final Map<String, Connection> idle = new LinkedHashMap<>(4);

  HttpSession(HttpClient web) {
    this.web = web;
  }

  /** Fails with a {@link FetchFailure}. It follows no redirect. */
  public CompletableFuture<Response> get(Request request) {
    Connection kept = idle.remove(request.url().origin());
    if (kept == null || !kept.isOpen()) {
      return connect(request);
    }
    return inTurn(kept.endpoint(), () -> send(kept, request))
        .exceptionallyCompose(
            fault -> {
              kept.close();
              // A server may close an idle connection just as it is used again.
              boolean stale =
                  fault instanceof FetchFailure failure
                      && failure.stage() == Stage.UNANSWERED
                      && !failure.reason().equals("timeout");
              return stale ? connect(request) : failedFuture(fault);
            });
  }

  public void close() {
    idle.values().forEach(Connection::close);
    idle.clear();
  }

  private CompletableFuture<Response> connect(Request request) {
    return web.network().route(request.url()).thenCompose(all -> connect(request, all, 0));
  }

  private CompletableFuture<Response> connect(Request request, List<Endpoint> all, int index) {
    Endpoint endpoint = all.get(index);
    CompletableFuture<Response> answer =
        inTurn(
            endpoint,
            () ->
                web.network()
                    .open(request.url(), endpoint)
                    .thenCompose(open -> send(Connection.over(web, open, endpoint), request)));
    if (index + 1 == all.size()) {
      return answer;
    }
    return answer.exceptionallyCompose(
        fault ->
            fault instanceof FetchFailure failure
                    && failure.stage() == Stage.UNREACHED
                    && !failure.reason().equals("tls")
                ? connect(request, all, index + 1)
                : failedFuture(fault));
  }

  private CompletableFuture<Response> inTurn(
      Endpoint endpoint, Supplier<CompletableFuture<Response>> work) {
    if (endpoint.named()) {
      return work.get();
    }
    String address = endpoint.ip();
    return web.addresses()
        .take(address, web.settings().maxWait())
        .thenCompose(
            turn ->
                completedFuture(work)
                    .thenCompose(Supplier::get)
                    .whenComplete((response, fault) -> web.addresses().end(address)));
  }

  private CompletableFuture<Response> send(Connection connection, Request request) {
    long start = System.nanoTime();
    return connection
        .send(request)
        .whenComplete(
            (response, fault) -> {
              web.latency().record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
              keep(request.url().origin(), connection);
            });
  }

  private void keep(String origin, Connection connection) {
    Endpoint endpoint = connection.endpoint();
    // A crowded address is not left with an idle connection for each of its sites.
    if (!connection.isOpen() || (!endpoint.named() && web.addresses().hasWaiters(endpoint.ip()))) {
      connection.close();
      return;
    }
    if (idle.size() == KEPT) {
      Iterator<Connection> eldest = idle.values().iterator();
      eldest.next().close();
      eldest.remove();
    }
    idle.put(origin, connection);
  }
}
