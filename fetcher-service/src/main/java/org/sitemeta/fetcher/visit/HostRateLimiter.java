package org.sitemeta.fetcher.visit;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.loop.ExpiringCache;
import org.sitemeta.fetcher.loop.IoLoop;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.HostQueue;

/** Gives each host one request at a time, and a rest after it, across all of a replica's visits. */
final class HostRateLimiter {
  private static final long SWEEP_NANOS = Duration.ofSeconds(10).toNanos();

  private final IoLoop loop;
  private final HostQueue<String> turns;
  private final Map<String, Long> restsUntil = new HashMap<>();
  private final ExpiringCache<String, FetchFailure> refusals = new ExpiringCache<>(20_000);
  private long sweptAt = System.nanoTime();

  HostRateLimiter(IoLoop loop) {
    this.loop = loop;
    turns = new HostQueue<>(loop, 1);
  }

  /** Completes when the host may be asked, after which {@link #end} must be called. */
  CompletableFuture<Void> take(String host, Duration patience) {
    FetchFailure obstacle = obstacle(host, patience);
    if (obstacle != null) {
      return failedFuture(obstacle);
    }
    CompletableFuture<Void> rested = new CompletableFuture<>();
    return turns
        .take(host, patience)
        .thenCompose(
            turn -> {
              awaitRest(host, patience, rested);
              return rested;
            });
  }

  void end(String host) {
    turns.end(host);
  }

  /** Keeps requests from the host for at least this long from now. */
  void rest(String host, Duration time) {
    long now = System.nanoTime();
    if (time.toNanos() > restLeft(host)) {
      restsUntil.put(host, now + time.toNanos());
    }
    if (now - sweptAt > SWEEP_NANOS) {
      sweptAt = now;
      restsUntil.values().removeIf(until -> until - now <= 0);
    }
  }

  /** Answers for a host that asked to be left alone for this long. */
  void refuse(String host, FetchFailure failure, Duration time) {
    refusals.put(host, failure, time);
  }

  private void awaitRest(String host, Duration patience, CompletableFuture<Void> rested) {
    FetchFailure obstacle = obstacle(host, patience);
    long left = restLeft(host);
    if (obstacle != null) {
      turns.end(host);
      rested.completeExceptionally(obstacle);
    } else if (left > 0) {
      loop.after(left, () -> awaitRest(host, patience, rested));
    } else {
      rested.complete(null);
    }
  }

  private @Nullable FetchFailure obstacle(String host, Duration patience) {
    long left = restLeft(host);
    if (left <= patience.toNanos()) {
      return refusals.get(host);
    }
    return FetchFailure.postponed(
        "host-delay", host + " must rest between requests", Duration.ofNanos(left).plusMillis(1));
  }

  private long restLeft(String host) {
    Long until = restsUntil.get(host);
    return until == null ? 0 : Math.max(0, until - System.nanoTime());
  }
}
