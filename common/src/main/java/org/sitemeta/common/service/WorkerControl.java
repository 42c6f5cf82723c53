package org.sitemeta.common.service;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.settings.Secrets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How a worker learns that it should stop, and how the probes learn how it is. */
public final class WorkerControl {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerControl.class);
  private static final long MAX_BACKOFF_MILLIS = 3_000;

  private final String name;
  private final CountDownLatch stop = new CountDownLatch(1);
  private volatile long lastHeartbeat = System.nanoTime();
  private volatile @Nullable String waitReason = "starting";
  private int faults;

  public WorkerControl(String name) {
    this.name = name;
  }

  /** Shows that the worker is not stuck, and tells whether it should go on. */
  public boolean heartbeat() {
    lastHeartbeat = System.nanoTime();
    return stop.getCount() > 0;
  }

  /** Shows that the worker has what it needs. The service is not ready before the first call. */
  public void recovered() {
    if (faults > 0) {
      LOG.info("{} works again", name);
    }
    faults = 0;
    waitReason = null;
  }

  /** Reports a transient failure and waits, longer with each one in a row. */
  public void backOff(Exception fault) {
    boolean expected = fault instanceof RuntimeException e && Messages.isTransient(e);
    String reason = Secrets.hide(expected ? String.valueOf(fault.getMessage()) : fault.toString());
    if (heartbeat() && !reason.equals(waitReason)) {
      LOG.warn("{} waits: {}", name, reason, expected ? null : fault);
    }
    waitReason = reason;
    sleep(Duration.ofMillis(Math.min(MAX_BACKOFF_MILLIS, 25L << Math.min(++faults, 10))));
  }

  /** Waits, but no longer than until the service stops. */
  public void sleep(Duration time) {
    try {
      boolean unused = stop.await(time.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop();
    }
  }

  public void stop() {
    stop.countDown();
  }

  @Nullable String waitReason() {
    return waitReason;
  }

  Duration sinceHeartbeat() {
    return Duration.ofNanos(System.nanoTime() - lastHeartbeat);
  }
}
