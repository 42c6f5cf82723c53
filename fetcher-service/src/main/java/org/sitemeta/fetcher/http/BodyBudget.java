package org.sitemeta.fetcher.http;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the bytes of bodies between the socket and the broker. When the budget is used up, bodies
 * are not read further.
 *
 * <p>Half the budget is shared by all small bodies. The other half is for a few bodies at a time,
 * which hold a permit: shared among thousands, it would let each begin and none finish. One body
 * with a permit may exceed the limit, which prevents a deadlock. All loops share it.
 */
public final class BodyBudget {
  private static final int MAX_SMALL_BODY = 256 << 10;
  private static final int BYTES_PER_PERMIT = 1 << 20;

  private final long half;
  private final Set<Lease> waiting = new LinkedHashSet<>();
  private final AtomicLong smallBytes = new AtomicLong();
  private final AtomicLong largeBytes = new AtomicLong();
  private long freePermits;
  private long unsent;
  private @Nullable Lease overLimit;

  BodyBudget(long limit) {
    half = Math.max(1, limit / 2);
    freePermits = Math.max(1, half / BYTES_PER_PERMIT);
  }

  /** Returns the bytes in flight. Any thread may ask. */
  long used() {
    return smallBytes.get() + largeBytes.get();
  }

  /** Tells whether even a small body would have to wait. Any thread may ask. */
  public boolean isFull() {
    return smallBytes.get() >= half;
  }

  /** Counts a finished document until {@link #sent} is called. */
  public synchronized void sending(int bytes) {
    unsent += bytes;
    smallBytes.addAndGet(bytes);
  }

  public synchronized void sent(int bytes) {
    sending(-bytes);
    resumeWaiting();
  }

  private void resumeWaiting() {
    if (waiting.isEmpty()) {
      return;
    }
    List<Lease> resumed = new ArrayList<>();
    for (Lease lease : waiting) {
      // Each will take a block at once, so resuming all would overshoot.
      if (lease.mayGrow(resumed.size() * (long) BodyBuffer.BLOCK)) {
        resumed.add(lease);
      }
    }
    for (Lease lease : resumed) {
      if (waiting.remove(lease)) {
        lease.resume.run();
      }
    }
  }

  /** One body's share. */
  final class Lease {
    private final Runnable resume;
    private long bytes;
    private boolean large;
    private boolean hasPermit;

    Lease(Runnable resume) {
      this.resume = resume;
    }

    /** Takes more bytes, for a body whose Content-Length is {@code expected}, or 0. */
    void grow(int more, long expected) {
      synchronized (BodyBudget.this) {
        bytes += more;
        large = Math.max(bytes, expected) > MAX_SMALL_BODY;
        (hasPermit ? largeBytes : smallBytes).addAndGet(more);
      }
    }

    /**
     * Returns true if the body must stop growing, and then runs {@code resume} when it may go on.
     * That is on any thread, and under the budget's lock.
     */
    boolean pauseIfFull() {
      synchronized (BodyBudget.this) {
        if (mayGrow(0)) {
          return false;
        }
        waiting.add(this);
        return true;
      }
    }

    void release() {
      if (bytes == 0) {
        return;
      }
      synchronized (BodyBudget.this) {
        (hasPermit ? largeBytes : smallBytes).addAndGet(-bytes);
        bytes = 0;
        freePermits += hasPermit ? 1 : 0;
        overLimit = overLimit == this ? null : overLimit;
        waiting.remove(this);
        resumeWaiting();
      }
    }

    private boolean mayGrow(long reserved) {
      if (!hasPermit && !large && smallBytes.get() + reserved < half) {
        return true;
      }
      // While the broker is behind, finishing more bodies would only move them to its queue.
      boolean brokerKeepsUp = unsent < half;
      if (!hasPermit && freePermits > 0 && brokerKeepsUp) {
        hasPermit = true;
        freePermits--;
        smallBytes.addAndGet(-bytes);
        largeBytes.addAndGet(bytes);
      }
      if (hasPermit && largeBytes.get() >= half && overLimit == null && brokerKeepsUp) {
        overLimit = this;
      }
      return hasPermit && (largeBytes.get() < half || overLimit == this);
    }
  }
}
