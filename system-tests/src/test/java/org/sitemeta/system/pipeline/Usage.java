package org.sitemeta.system.pipeline;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Follows the CPU time and memory of all that the benchmark has started, PostgreSQL included, but
 * for the web.
 */
final class Usage implements AutoCloseable {
  private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
  private final NavigableMap<Long, Long> cpuAt = new ConcurrentSkipListMap<>();
  private final Web web;
  private volatile long peakKilobytes;
  private volatile long databaseKilobytes;

  Usage(Web web) {
    this.web = web;
    sampleCpu();
    var unusedCpu = sampler.scheduleAtFixedRate(this::sampleCpu, 500, 500, TimeUnit.MILLISECONDS);
    var unusedMemory = sampler.scheduleAtFixedRate(this::sampleMemory, 2, 4, TimeUnit.SECONDS);
  }

  /** Returns the CPU milliseconds used from a time until now. */
  long cpuSince(long epochMillis) {
    sampleCpu();
    long from = Math.max(epochMillis, cpuAt.firstKey());
    Map.Entry<Long, Long> before = cpuAt.floorEntry(from);
    Map.Entry<Long, Long> after = cpuAt.ceilingEntry(from);
    long span = Math.max(1, after.getKey() - before.getKey());
    long then =
        before.getValue()
            + (after.getValue() - before.getValue()) * (from - before.getKey()) / span;
    return cpuAt.lastEntry().getValue() - then;
  }

  long peakMegabytes() {
    sampleMemory();
    return peakKilobytes / 1024;
  }

  /** Returns PostgreSQL's part of the peak. */
  long databaseMegabytes() {
    return databaseKilobytes / 1024;
  }

  @Override
  public void close() {
    sampler.shutdownNow();
  }

  private void sampleCpu() {
    long millis = Proc.of(ProcessHandle.current()).cpuMillisOfEndedChildren();
    for (Proc process : measured()) {
      millis += process.cpuMillis() + process.cpuMillisOfEndedChildren();
    }
    cpuAt.put(System.currentTimeMillis(), millis);
  }

  private synchronized void sampleMemory() {
    long all = 0;
    long database = 0;
    for (Proc process : measured()) {
      long kilobytes = process.kilobytes();
      all += kilobytes;
      database += process.name().equals("postgres") ? kilobytes : 0;
    }
    if (all > peakKilobytes) {
      peakKilobytes = all;
      databaseKilobytes = database;
    }
  }

  private List<Proc> measured() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> !web.owns(process))
        .map(Proc::of)
        .toList();
  }
}
