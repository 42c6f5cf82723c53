package org.sitemeta.index.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.RefreshHint;

/** A document's own word on when to fetch it again, in milliseconds. */
record StoredRefreshHint(
    @Nullable Long interval, long countsFrom, long minimum, @Nullable List<Span> closed) {
  private static final long MINUTE = 60_000;
  private static final int WEEK_MINUTES = 7 * 24 * 60;
  private static final long CENTURY_SECONDS = 100L * 365 * 24 * 3600;

  /** The epoch fell on a Thursday. */
  private static final int EPOCH_MINUTE_OF_WEEK = 3 * 24 * 60;

  /** Minutes from Monday 00:00 UTC. */
  record Span(int from, int until) {}

  static @Nullable StoredRefreshHint of(@Nullable RefreshHint hint) {
    if (hint == null) {
      return null;
    }
    List<Span> closed =
        hint.getClosed().stream().limit(200).map(s -> new Span(s.getFrom(), s.getUntil())).toList();
    return new StoredRefreshHint(
        hint.getIntervalSeconds() == null ? null : millis(hint.getIntervalSeconds()),
        hint.getCountsFrom() == null ? 0 : hint.getCountsFrom().toEpochMilli(),
        hint.getMinimumSeconds() == null ? 0 : millis(hint.getMinimumSeconds()),
        closed.isEmpty() ? null : closed);
  }

  /** Returns the first time from this one that is not closed. A week all closed counts as open. */
  long firstOpen(long time) {
    long open = time;
    for (Span span = closedAt(open); span != null; span = closedAt(open)) {
      open = (open / MINUTE + span.until() - minuteOfWeek(open)) * MINUTE;
      if (open - time >= WEEK_MINUTES * MINUTE) {
        return time;
      }
    }
    return open;
  }

  private @Nullable Span closedAt(long time) {
    int minute = minuteOfWeek(time);
    for (Span span : closed == null ? List.<Span>of() : closed) {
      if (span.from() <= minute && minute < span.until()) {
        return span;
      }
    }
    return null;
  }

  private static int minuteOfWeek(long time) {
    return Math.floorMod(time / MINUTE + EPOCH_MINUTE_OF_WEEK, WEEK_MINUTES);
  }

  private static long millis(long seconds) {
    return Math.max(0, Math.min(seconds, CENTURY_SECONDS)) * 1000;
  }
}
