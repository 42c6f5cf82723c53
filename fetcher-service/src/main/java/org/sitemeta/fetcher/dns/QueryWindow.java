package org.sitemeta.fetcher.dns;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Limits the DNS queries in flight, and queues the rest. A forwarder such as dnsmasq refuses what
 * exceeds its own limit, so a refusal halves the window, and answers widen it again.
 */
final class QueryWindow {
  private static final int MIN_SIZE = 4;
  private static final double GROWTH_PER_ANSWER = 0.25;

  private final Deque<Runnable> queue = new ArrayDeque<>();
  private final int maxSize;
  private double size;
  private int inFlight;
  private boolean draining;
  private volatile boolean backlog;

  QueryWindow(int maxSize) {
    this.maxSize = maxSize;
    size = maxSize;
  }

  /** Runs the query when there is room for it. It must then call {@link #release}. */
  void submit(Runnable query, boolean retry) {
    if (retry) {
      queue.addFirst(query);
    } else {
      queue.addLast(query);
    }
    drain();
  }

  void release() {
    inFlight--;
    drain();
  }

  void widen() {
    size = Math.min(maxSize, size + GROWTH_PER_ANSWER);
  }

  void narrow() {
    // While more are in flight than the window holds, it has already answered this overload.
    if (inFlight <= size) {
      size = Math.max(Math.min(MIN_SIZE, maxSize), size / 2);
    }
  }

  /** Any thread may ask. */
  boolean hasBacklog() {
    return backlog;
  }

  private void drain() {
    // A query that ends at once calls back into this method.
    if (draining) {
      return;
    }
    draining = true;
    try {
      while (inFlight + 1 <= size && !queue.isEmpty()) {
        inFlight++;
        queue.remove().run();
      }
    } finally {
      draining = false;
      backlog = queue.size() > 2 * maxSize;
    }
  }
}
