package org.sitemeta.index.schedule;

import java.util.Map;
import org.sitemeta.index.domain.VisitPriority;

/**
 * Divides the visits that may be out at once. Each priority has a tenth to itself, so that none can
 * starve another, and the rest goes to whoever has work.
 */
record VisitQuotas(int total) {
  /** Returns how many more visits a priority may issue. */
  int room(VisitPriority priority, Map<VisitPriority, Long> out) {
    long own = total / 10;
    long shared = total - own * VisitPriority.values().length;
    for (long each : out.values()) {
      shared -= Math.max(0, each - own);
    }
    return (int) (Math.max(0, own - out.getOrDefault(priority, 0L)) + Math.max(0, shared));
  }
}
