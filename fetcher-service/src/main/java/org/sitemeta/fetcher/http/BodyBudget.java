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
 * <p>Half the room is open to all small bodies. The other half is for a few bodies at a time, which
 * have a seat: shared among thousands, it would let each begin and none finish. One seated body may
 * go past the limit, or those that each wait for another's room would wait for ever.
 */
public final class BodyBudget {
  private static final int SMALL = 256 << 10;
  private static final int ROOM_A_SEAT = 1 << 20;

  private final long half;
  private final Set<Lease> waiting = new LinkedHashSet<>();
  private final AtomicLong open = new AtomicLong();
  private final AtomicLong seated = new AtomicLong();
  private long freeSeats;
  private long unsent;
  private @Nullable Lease favoured;

  BodyBudget(long limit) {
    half = Math.max(1, limit / 2);
    freeSeats = Math.max(1, half / ROOM_A_SEAT);
  }

  /** Returns the bytes in flight. Any thread may ask. */
  long used() {
    return open.get() + seated.get();
  }

  /** Tells whether even a small body would have to wait. Any thread may ask. */
  public boolean isFull() {
    return open.get() >= half;
  }

  /** Counts a finished document until {@link #sent} is called. */
  public void sending(int bytes) {
    unsent += bytes;
    open.addAndGet(bytes);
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
      if (lease.mayGrow(woken.size() * (long) BodyBuffer.BLOCK)) {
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
    private boolean large;
    private boolean hasSeat;

    Lease(Runnable resume) {
      this.resume = resume;
    }

    /** Takes more bytes, for a body whose Content-Length is {@code expected}, or 0. */
    void grow(int more, long expected) {
      bytes += more;
      large = Math.max(bytes, expected) > SMALL;
      (hasSeat ? seated : open).addAndGet(more);
    }

    /** Tells whether the body must stop growing until {@code resume} is run. */
    boolean mustWait() {
      if (mayGrow(0)) {
        return false;
      }
      waiting.add(this);
      return true;
    }

    void release() {
      if (bytes == 0) {
        return;
      }
      (hasSeat ? seated : open).addAndGet(-bytes);
      bytes = 0;
      freeSeats += hasSeat ? 1 : 0;
      favoured = favoured == this ? null : favoured;
      waiting.remove(this);
      wake();
    }

    private boolean mayGrow(long promised) {
      if (!hasSeat && !large && open.get() + promised < half) {
        return true;
      }
      // While the broker is behind, finishing more bodies would only move them to its queue.
      boolean flowing = unsent < half;
      if (!hasSeat && freeSeats > 0 && flowing) {
        hasSeat = true;
        freeSeats--;
        open.addAndGet(-bytes);
        seated.addAndGet(bytes);
      }
      if (hasSeat && seated.get() >= half && favoured == null && flowing) {
        favoured = this;
      }
      return hasSeat && (seated.get() < half || favoured == this);
    }
  }
}
