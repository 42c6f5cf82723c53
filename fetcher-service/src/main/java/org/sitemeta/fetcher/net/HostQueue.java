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
import org.sitemeta.fetcher.loop.IoLoop;

/** Lets a few callers at a time use each key, first come first served. Waiting costs no thread. */
public final class HostQueue<K> {
  private final IoLoop loop;
  private final int atOnce;
  private final Map<K, Line> lines = new HashMap<>();

  private static final class Line {
    final Deque<Waiter> waiting = new ArrayDeque<>(0);
    int inside;
  }

  private record Waiter(CompletableFuture<Void> turn, IoLoop.Alarm giveUp) {}

  public HostQueue(IoLoop loop, int atOnce) {
    this.loop = loop;
    this.atOnce = atOnce;
  }

  /** Completes when it is the caller's turn, or fails as postponed when its patience ends. */
  public CompletableFuture<Void> take(K key, Duration patience) {
    Line line = lines.computeIfAbsent(key, absent -> new Line());
    if (line.inside < atOnce) {
      line.inside++;
      return completedFuture(null);
    }
    CompletableFuture<Void> turn = new CompletableFuture<>();
    Runnable giveUp =
        () -> {
          line.waiting.removeIf(waiter -> waiter.turn() == turn);
          // Those who gave up together must not come back together.
          Duration wait = patience.plusMillis(ThreadLocalRandom.current().nextLong(10_000));
          turn.completeExceptionally(
              FetchFailure.postponed("busy", key + " is busy with other requests", wait));
        };
    line.waiting.add(new Waiter(turn, loop.after(patience.toNanos(), giveUp)));
    return turn;
  }

  public boolean hasWaiters(K key) {
    Line line = lines.get(key);
    return line != null && !line.waiting.isEmpty();
  }

  /** Ends a turn that {@link #take} gave. */
  public void end(K key) {
    Line line = Objects.requireNonNull(lines.get(key));
    Waiter next = line.waiting.poll();
    if (next != null) {
      next.giveUp().cancel();
      loop.execute(() -> next.turn().complete(null));
    } else if (--line.inside == 0) {
      lines.remove(key);
    }
  }
}
