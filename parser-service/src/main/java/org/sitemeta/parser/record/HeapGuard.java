package org.sitemeta.parser.record;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import org.jspecify.annotations.Nullable;

/**
 * Stops the parsing of one document before it exhausts the heap. The limits cannot do that alone:
 * they are the same for every heap, and the heap may be shared with the other services.
 *
 * <p>Readers report about what they allocate. After each few megabytes, the guard looks at the old
 * generation, which must hold all that stays alive. A document that allocates less is never
 * stopped.
 */
public final class HeapGuard {
  private static final long CHECK_EVERY = 4 << 20;

  /** The shares of the old generation at which to collect garbage, and to stop after that. */
  private static final double COLLECT_AT = 0.9;

  private static final double STOP_AT = 0.85;

  /** Found on first use, which most runs of a command never come to. */
  private static final class OldGeneration {
    static final @Nullable MemoryPoolMXBean POOL =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .reduce((young, old) -> old)
            .orElse(null);
  }

  private long unchecked;

  /**
   * Reports about how many bytes are allocated next.
   *
   * @throws StopParsing if the heap has no room for them
   */
  public void allocating(long bytes) {
    unchecked += bytes;
    if (unchecked >= CHECK_EVERY) {
      unchecked = 0;
      if (!hasRoom(bytes)) {
        throw StopParsing.notEnoughMemory();
      }
    }
  }

  /** Tells whether so many more bytes fit. It may collect garbage to find out. */
  public static boolean hasRoom(long bytes) {
    if (shareUsedWith(bytes) <= COLLECT_AT) {
      return true;
    }
    System.gc();
    return shareUsedWith(bytes) <= STOP_AT;
  }

  private static double shareUsedWith(long bytes) {
    MemoryUsage usage = OldGeneration.POOL == null ? null : OldGeneration.POOL.getUsage();
    Runtime runtime = Runtime.getRuntime();
    return usage != null && usage.getMax() > 0
        ? (double) (usage.getUsed() + bytes) / usage.getMax()
        : (double) (runtime.totalMemory() - runtime.freeMemory() + bytes) / runtime.maxMemory();
  }
}
