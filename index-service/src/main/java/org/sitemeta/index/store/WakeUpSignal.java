package org.sitemeta.index.store;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes one worker of this replica. Work that another replica made is found by the time-out. */
public final class WakeUpSignal {
  private final Semaphore signalled = new Semaphore(0);

  public void wake() {
    if (signalled.availablePermits() == 0) {
      signalled.release();
    }
  }

  /** Returns at once if it was signalled since the last call. */
  public void await(Duration timeout) throws InterruptedException {
    if (signalled.tryAcquire(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
      signalled.drainPermits();
    }
  }
}
