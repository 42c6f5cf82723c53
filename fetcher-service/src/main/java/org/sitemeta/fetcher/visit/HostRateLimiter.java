package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.eventloop.ExpiringCache;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.HostQueue;

/**
 * Gives each host one request at a time, and a delay after it, across all of a replica's visits and
 * loops.
 */
final class HostRateLimiter {
  private static final long SWEEP_NANOS = Duration.ofSeconds(10).toNanos();

  private final HostQueue<String> queue = new HostQueue<>(1);
  private final Map<String, Long> delayedUntil = new HashMap<>();
  private final ExpiringCache<String, FetchFailure> retryAfter = new ExpiringCache<>(20_000);
  private long sweptAt = System.nanoTime();

  /** Completes when the host may be asked, after which {@link #release} must be called. */
  CompletableFuture<Void> acquire(String host, Duration maxWait, IoLoop loop) {
    FetchFailure rejection = rejection(host, maxWait);
    if (rejection != null) {
      return failedFuture(rejection);
    }
    CompletableFuture<Void> ready = new CompletableFuture<>();
    return queue
        .acquire(host, maxWait, loop)
        .thenCompose(
            permit -> {
              awaitDelay(host, maxWait, loop, ready);
              return ready;
            });
  }

  void release(String host) {
    queue.release(host);
  }

  /** Keeps requests from the host for at least this long from now. */
  synchronized void delay(String host, Duration time) {
    long now = System.nanoTime();
    if (time.toNanos() > remainingDelay(host)) {
      delayedUntil.put(host, now + time.toNanos());
    }
    if (now - sweptAt > SWEEP_NANOS) {
      sweptAt = now;
      delayedUntil.values().removeIf(until -> until - now <= 0);
    }
  }

  /** Fails every request to the host for this long, as its Retry-After asks. */
  void rejectFor(String host, FetchFailure failure, Duration time) {
    retryAfter.put(host, failure, time);
  }

  private void awaitDelay(
      String host, Duration maxWait, IoLoop loop, CompletableFuture<Void> ready) {
    FetchFailure rejection = rejection(host, maxWait);
    long left = remainingDelay(host);
    if (rejection != null) {
      queue.release(host);
      ready.completeExceptionally(rejection);
    } else if (left > 0) {
      loop.schedule(left, () -> awaitDelay(host, maxWait, loop, ready));
    } else {
      ready.complete(null);
    }
  }

  private @Nullable FetchFailure rejection(String host, Duration maxWait) {
    long left = remainingDelay(host);
    if (left <= maxWait.toNanos()) {
      return retryAfter.get(host);
    }
    return FetchFailure.postponed(
        "host-delay", host + " has a delay between requests", Duration.ofNanos(left).plusMillis(1));
  }

  /** Returns nanoseconds. */
  synchronized long remainingDelay(String host) {
    Long until = delayedUntil.get(host);
    return until == null ? 0 : Math.max(0, until - System.nanoTime());
  }
}
