package org.sitemeta.fetcher.http;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the bytes of bodies between the socket and the broker. A body that finds no room is not
 * read further until there is some.
 *
 * <p>Large bodies get only half the room, so they never hold up small ones. One body at a time may
 * go past the limit, or bodies that each wait for another's room would wait for ever.
 */
public final class Memory {
  private static final int SMALL = 256 << 10;

  private final long limit;
  private final Set<Lease> waiting = new LinkedHashSet<>();
  private final AtomicLong used = new AtomicLong();
  private long unsent;
  private @Nullable Lease favoured;

  Memory(long limit) {
    this.limit = limit;
  }

  /** Returns the bytes in flight. Any thread may ask. */
  public long used() {
    return used.get();
  }

  public boolean isFull() {
    return used.get() >= limit;
  }

  /** Counts a finished document until {@link #sent} is called. */
  public void sending(int bytes) {
    unsent += bytes;
    used.addAndGet(bytes);
  }

  public void sent(int bytes) {
    sending(-bytes);
    wake();
  }

  private void wake() {
    if (waiting.isEmpty()) {
      return;
    }
    List<Lease> woken = new ArrayList<>();
    for (Lease lease : waiting) {
      // Each will take a block at once, so waking all would overshoot.
      if (lease.mayGrow((long) woken.size() * Received.BLOCK)) {
        woken.add(lease);
      }
    }
    for (Lease lease : woken) {
      if (waiting.remove(lease)) {
        lease.resume.run();
      }
    }
  }

  /** One body's share. */
  final class Lease {
    private final Runnable resume;
    private long bytes;

    Lease(Runnable resume) {
      this.resume = resume;
    }

    void grow(int more) {
      bytes += more;
      used.addAndGet(more);
    }

    /** Tells whether the body must stop growing until {@code resume} is run. */
    boolean mustWait() {
      if (mayGrow(0)) {
        return false;
      }
      waiting.add(this);
      return true;
    }

    private boolean mayGrow(long promised) {
      if (used.get() + promised < (bytes <= SMALL ? limit : limit / 2)) {
        return true;
      }
      if (favoured == null && unsent <= limit / 2) {
        favoured = this;
      }
      return favoured == this;
    }

    void release() {
      if (bytes == 0) {
        return;
      }
      used.addAndGet(-bytes);
      bytes = 0;
      waiting.remove(this);
      if (favoured == this) {
        favoured = null;
      }
      wake();
    }
  }
}
