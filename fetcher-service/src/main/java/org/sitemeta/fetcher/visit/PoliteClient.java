package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.http.HttpSession;
import org.sitemeta.fetcher.http.Request;
import org.sitemeta.fetcher.http.Response;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;

/** Makes one visit's requests at the pace that each host is owed. */
final class PoliteClient {
  private final FetchContext shared;
  private final HttpSession client;
  private final String domain;
  private final BooleanSupplier wanted;
  private final Map<String, FetchFailure> unreachable = new HashMap<>();
  private @Nullable Instant deadline;
  private @Nullable Instant notBefore;

  PoliteClient(FetchContext shared, String domain, BooleanSupplier wanted) {
    this.shared = shared;
    this.domain = domain;
    this.wanted = wanted;
    client = shared.web().newClient();
  }

  /** Begins no request after this time. */
  void stopAt(Instant time) {
    deadline = time;
  }

  /** Returns when the domain's own hosts have rested, or null if they need not. */
  @Nullable Instant notBefore() {
    return notBefore;
  }

  boolean isOwn(String host) {
    int extra = host.length() - domain.length();
    return host.endsWith(domain) && (extra == 0 || host.charAt(extra - 1) == '.');
  }

  CompletableFuture<Response> get(Request request, Duration crawlDelay) {
    FetchFailure known = unreachable.isEmpty() ? null : unreachable.get(request.url().origin());
    if (known != null) {
      return failedFuture(known);
    }
    return shared
        .pacer()
        .take(request.url().host(), patience())
        .thenCompose(
            turn ->
                completedFuture(request)
                    .thenCompose(this::send)
                    .whenComplete(
                        (response, fault) -> ended(request, crawlDelay, response, fault)));
  }

  /** Lets the host rest for this long from now. */
  void rest(String host, Duration time) {
    if (time.isZero()) {
      return;
    }
    shared.pacer().rest(host, time);
    // Messages keep whole milliseconds, rounded down.
    Instant until = Instant.now().plus(time).plusMillis(1);
    if (isOwn(host) && (notBefore == null || until.isAfter(notBefore))) {
      notBefore = until;
    }
  }

  void close() {
    client.close();
  }

  /** Returns the failure that a status stands for, with the time that it asks for. */
  static FetchFailure failure(Response response, String reason, String message) {
    Duration wait = response.retryAfter();
    return new FetchFailure(
        Stage.ANSWERED, reason, message, wait == null ? null : Instant.now().plus(wait));
  }

  private CompletableFuture<Response> send(Request request) {
    if (!wanted.getAsBoolean() || (deadline != null && Instant.now().isAfter(deadline))) {
      return failedFuture(
          FetchFailure.postponed("deadline", "the visit ran out of time", Duration.ZERO));
    }
    return client.get(request);
  }

  private void ended(
      Request request,
      Duration crawlDelay,
      @Nullable Response response,
      @Nullable Throwable fault) {
    String host = request.url().host();
    Stage stage = fault instanceof FetchFailure failure ? failure.stage() : Stage.ANSWERED;
    if (stage == Stage.UNREACHED) {
      unreachable.put(request.url().origin(), (FetchFailure) fault);
    } else if (stage != Stage.POSTPONED) {
      rest(host, longer(crawlDelay, shared.settings().hostDelay()));
    }
    Duration asked = response == null ? null : response.retryAfter();
    if (response != null && asked != null) {
      if (asked.compareTo(patience()) <= 0) {
        rest(host, asked);
      } else {
        // A failure, not a wait: a submission must not stay pending for as long as a server likes.
        String message = host + " answered " + response.status() + " and asked to be left alone";
        shared.pacer().refuse(host, failure(response, "http-" + response.status(), message), asked);
      }
    }
    shared.pacer().end(host);
  }

  private Duration patience() {
    return longer(shared.web().maxWait(), shared.settings().hostDelay());
  }

  private static Duration longer(Duration one, Duration other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
