package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
 * for the web. Memory is the proportional set size, which counts shared pages once.
 */
final class Usage implements AutoCloseable {
  private static final int MILLIS_A_TICK = 10;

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
    // The time of a process that has ended is with its parent.
    long ticks = ticks(ProcessHandle.current(), 13, 14);
    for (ProcessHandle process : measured()) {
      ticks += ticks(process, 11, 12, 13, 14);
    }
    cpuAt.put(System.currentTimeMillis(), ticks * MILLIS_A_TICK);
  }

  private void sampleMemory() {
    long kilobytes = 0;
    for (ProcessHandle process : measured()) {
      kilobytes +=
          read(process, "smaps_rollup")
              .lines()
              .filter(line -> line.startsWith("Pss:"))
              .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
              .sum();
    }
    peakKilobytes.accumulateAndGet(kilobytes, Math::max);
  }

  private List<ProcessHandle> measured() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.pid() != web.process.pid())
        .toList();
  }

  private static long ticks(ProcessHandle process, int... fields) {
    String stat = read(process, "stat");
    if (stat.isEmpty()) {
      return 0;
    }
    String[] values = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    long sum = 0;
    for (int field : fields) {
      sum += Long.parseLong(values[field]);
    }
    return sum;
  }

  private static String read(ProcessHandle process, String file) {
    try {
      return Files.readString(Path.of("/proc", Long.toString(process.pid()), file));
    } catch (IOException e) {
      // It has ended.
      return "";
    }
  }
}
