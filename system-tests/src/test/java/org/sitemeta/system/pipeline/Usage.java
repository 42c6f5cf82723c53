package org.sitemeta.system.pipeline;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Follows the CPU time and memory of all that the benchmark has started, PostgreSQL included, but
 * for the web.
 */
final class Usage implements AutoCloseable {
  private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
  private final NavigableMap<Long, Long> cpuAt = new ConcurrentSkipListMap<>();
  private final AtomicLong peakKilobytes = new AtomicLong();
  private final Web web;

  Usage(Web web) {
    this.web = web;
    sampleCpu();
    var unusedCpu = sampler.scheduleAtFixedRate(this::sampleCpu, 500, 500, TimeUnit.MILLISECONDS);
    var unusedMemory = sampler.scheduleAtFixedRate(this::sampleMemory, 2, 8, TimeUnit.SECONDS);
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
    return peakKilobytes.get() / 1024;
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

  private void sampleMemory() {
    peakKilobytes.accumulateAndGet(measured().stream().mapToLong(Proc::kilobytes).sum(), Math::max);
  }

  private List<Proc> measured() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.pid() != web.process.pid())
        .map(Proc::of)
        .toList();
  }
}
