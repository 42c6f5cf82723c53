package org.sitemeta.common.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sitemeta.common.settings.ServiceConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a service's workers, and knows how they are. */
@Singleton
final class WorkerSupervisor {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerSupervisor.class);

  private final Duration stuckAfter;
  private final Duration drainTime;
  private final List<Running> running = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Throwable> fatal = new CompletableFuture<>();

  private record Running(Thread thread, WorkerControl control) {}

  WorkerSupervisor(Settings settings, MeterRegistry meters) {
    stuckAfter = settings.get(ServiceConfig.STUCK_AFTER);
    drainTime = settings.get(ServiceConfig.DRAIN_TIME);
    Gauge.builder("sitemeta.workers.waiting", () -> waitReasons().size()).register(meters);
  }

  void start(Iterable<Worker> workers) {
    for (Worker worker : workers) {
      WorkerControl control = new WorkerControl(worker.name());
      Thread thread = new Thread(() -> supervise(worker, control), worker.name());
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((t, fault) -> fatal.complete(fault));
      running.add(new Running(thread, control));
      thread.start();
    }
  }

  /** Completes with the fault that a service cannot work on after. */
  CompletableFuture<Throwable> fatal() {
    return fatal;
  }

  /** Returns why each worker that waits for something does so. */
  Map<String, String> waitReasons() {
    Map<String, String> waitReasons = new TreeMap<>();
    for (Running each : running) {
      String waitReason = each.control().waitReason();
      if (waitReason != null) {
        waitReasons.put(each.thread().getName(), waitReason);
      }
    }
    return running.isEmpty() ? Map.of("workers", "starting") : waitReasons;
  }

  /** Returns the workers that only a restart can help. */
  Map<String, String> deadOrStuck() {
    Map<String, String> failed = new TreeMap<>();
    for (Running each : running) {
      if (each.thread().getState() == Thread.State.TERMINATED) {
        failed.put(each.thread().getName(), "dead");
      } else if (each.control().sinceHeartbeat().compareTo(stuckAfter) > 0) {
        failed.put(each.thread().getName(), "stuck");
      }
    }
    return failed;
  }

  /** Lets the workers finish what they began. What is cut short is repeated after a restart. */
  void drain() {
    running.forEach(each -> each.control().stop());
    long end = System.nanoTime() + drainTime.toNanos();
    try {
      for (Running each : running) {
        // A worker that is only waiting for a server has nothing to finish.
        long timeoutMillis =
            each.control().waitReason() == null ? (end - System.nanoTime()) / 1_000_000 : 500;
        each.thread().join(Math.max(1, timeoutMillis));
        if (each.thread().isAlive()) {
          LOG.info("{} is cut short", each.thread().getName());
          each.thread().interrupt();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void supervise(Worker worker, WorkerControl control) {
    while (control.heartbeat()) {
      try {
        worker.run(control);
      } catch (SettingException e) {
        throw e;
      } catch (Exception e) {
        control.backOff(e);
      }
    }
  }
}
