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

/** Makes one visit's requests within each host's rate limit. */
final class PoliteClient {
  private final FetchContext context;
  private final HttpSession session;
  private final String domain;
  private final BooleanSupplier wanted;

  /** By origin, or by host where DNS failed. */
  private final Map<String, FetchFailure> unreachable = new HashMap<>();

  private @Nullable Instant deadline;
  private @Nullable Instant notBefore;

  PoliteClient(FetchContext context, String domain, BooleanSupplier wanted) {
    this.context = context;
    this.domain = domain;
    this.wanted = wanted;
    session = context.http().newSession();
  }

  /** Begins no request after this time. */
  void stopAt(Instant time) {
    deadline = time;
  }

  /** Returns when the delay of the domain's own hosts ends, or null if they have none. */
  @Nullable Instant notBefore() {
    return notBefore;
  }

  boolean isOwn(String host) {
    int extra = host.length() - domain.length();
    return host.endsWith(domain) && (extra == 0 || host.charAt(extra - 1) == '.');
  }

  CompletableFuture<Response> get(Request request, Duration crawlDelay) {
    FetchFailure known =
        unreachable.isEmpty()
            ? null
            : unreachable.getOrDefault(
                request.url().origin(), unreachable.get(request.url().host()));
    if (known != null) {
      return failedFuture(known);
    }
    return context
        .rateLimiter()
        .acquire(request.url().host(), maxWait(), context.loop())
        .thenCompose(
            permit ->
                completedFuture(request)
                    .thenCompose(this::send)
                    .whenComplete(
                        (response, fault) -> afterRequest(request, crawlDelay, response, fault)));
  }

  /** Keeps requests from the host for this long from now. */
  void delay(String host, Duration time) {
    if (time.isZero()) {
      return;
    }
    context.rateLimiter().delay(host, time);
    // Messages keep whole milliseconds, rounded down.
    Instant until = Instant.now().plus(time).plusMillis(1);
    if (isOwn(host) && (notBefore == null || until.isAfter(notBefore))) {
      notBefore = until;
    }
  }

  /** Tells whether a request to the host would be postponed to a later visit. */
  boolean hasLongDelay(String host) {
    return context.rateLimiter().remainingDelay(host) > maxWait().toNanos();
  }

  void close() {
    session.close();
  }

  /** Returns the failure that a status stands for, with the time that it asks for. */
  static FetchFailure failure(Response response, String reason, String message) {
    Duration wait = response.retryAfter();
    return new FetchFailure(
        Stage.RESPONDED, reason, message, wait == null ? null : Instant.now().plus(wait));
  }

  private CompletableFuture<Response> send(Request request) {
    if (!wanted.getAsBoolean() || (deadline != null && Instant.now().isAfter(deadline))) {
      return failedFuture(
          FetchFailure.postponed("deadline", "the visit ran out of time", Duration.ZERO));
    }
    return session.get(request);
  }

  private void afterRequest(
      Request request,
      Duration crawlDelay,
      @Nullable Response response,
      @Nullable Throwable fault) {
    String host = request.url().host();
    Stage stage = fault instanceof FetchFailure failure ? failure.stage() : Stage.RESPONDED;
    if (fault instanceof FetchFailure failure && stage == Stage.NOT_CONNECTED) {
      unreachable.put(failure.reason().equals("dns") ? host : request.url().origin(), failure);
    } else if (stage != Stage.POSTPONED) {
      delay(host, longer(crawlDelay, context.settings().hostDelay()));
    }
    Duration asked = response == null ? null : response.retryAfter();
    if (response != null && asked != null) {
      if (asked.compareTo(maxWait()) <= 0) {
        delay(host, asked);
      } else {
        // A failure, not a wait: a submission must not stay pending for as long as a server likes.
        String message = host + " answered " + response.status() + " and asked to be left alone";
        context
            .rateLimiter()
            .rejectFor(host, failure(response, "http-" + response.status(), message), asked);
      }
    }
    context.rateLimiter().release(host);
  }

  private Duration maxWait() {
    return longer(context.http().maxWait(), context.settings().hostDelay());
  }

  private static Duration longer(Duration one, Duration other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
