package org.sitemeta.fetcher.net;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.sitemeta.fetcher.eventloop.IoLoop;

/**
 * A fair semaphore for each host name or IP address, which all loops share. Waiting costs no
 * thread.
 */
public final class HostQueue<K> {
  private final int permitsPerHost;
  private final Map<K, Permits> byHost = new HashMap<>();

  private static final class Permits {
    final Deque<Waiter> ahead = new ArrayDeque<>(0);
    final Deque<Waiter> waiting = new ArrayDeque<>(0);
    int inUse;
  }

  private record Waiter(
      CompletableFuture<Void> permit, IoLoop loop, IoLoop.ScheduledTask timeout) {}

  public HostQueue(int permitsPerHost) {
    this.permitsPerHost = permitsPerHost;
  }

  /**
   * Completes on the caller's loop when the host has a free permit. Fails as postponed after {@code
   * maxWait}.
   */
  public CompletableFuture<Void> acquire(K key, Duration maxWait, IoLoop loop) {
    return acquire(key, maxWait, loop, permits -> permits.waiting);
  }

  /** As {@link #acquire}, but passes all who wait there. */
  public CompletableFuture<Void> acquireAhead(K key, Duration maxWait, IoLoop loop) {
    return acquire(key, maxWait, loop, permits -> permits.ahead);
  }

  private synchronized CompletableFuture<Void> acquire(
      K key, Duration maxWait, IoLoop loop, Function<Permits, Deque<Waiter>> chooseQueue) {
    Permits permits = byHost.computeIfAbsent(key, absent -> new Permits());
    if (permits.inUse < permitsPerHost) {
      permits.inUse++;
      return completedFuture(null);
    }
    Deque<Waiter> queue = chooseQueue.apply(permits);
    CompletableFuture<Void> permit = new CompletableFuture<>();
    Runnable timeout =
        () -> {
          if (withdraw(queue, permit)) {
            // Jitter, so that requests that timed out together are not retried together.
            Duration wait = maxWait.plusMillis(ThreadLocalRandom.current().nextLong(10_000));
            permit.completeExceptionally(
                FetchFailure.postponed("busy", key + " is busy with other requests", wait));
          }
        };
    queue.add(new Waiter(permit, loop, loop.schedule(maxWait.toNanos(), timeout)));
    return permit;
  }

  public synchronized boolean hasWaiters(K key) {
    Permits permits = byHost.get(key);
    return permits != null && !(permits.waiting.isEmpty() && permits.ahead.isEmpty());
  }

  /** Returns a permit that {@link #acquire} gave. */
  public synchronized void release(K key) {
    Permits permits = Objects.requireNonNull(byHost.get(key));
    Waiter next = (permits.ahead.isEmpty() ? permits.waiting : permits.ahead).poll();
    if (next != null) {
      next.timeout().cancel();
      next.loop().execute(() -> next.permit().complete(null));
    } else if (--permits.inUse == 0) {
      byHost.remove(key);
    }
  }

  /** Returns false if another loop has just passed the permit on to this waiter. */
  private synchronized boolean withdraw(Deque<Waiter> queue, CompletableFuture<Void> permit) {
    return queue.removeIf(waiter -> waiter.permit() == permit);
  }
}
