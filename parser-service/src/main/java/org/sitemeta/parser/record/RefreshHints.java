package org.sitemeta.parser.record;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.RefreshHint;
import org.sitemeta.schemas.WeekSpan;

/** Gathers what a document says about when to fetch it again. */
public final class RefreshHints {
  public static final int DAY = 24 * 60;
  private static final int WEEK = 7 * DAY;

  private final BitSet closed = new BitSet(0);
  private @Nullable Long interval;
  private @Nullable Instant countsFrom;
  private @Nullable Long minimum;

  RefreshHints() {}

  /** Says how long the document stays good. Of several, the shortest holds. */
  public void interval(Duration time) {
    interval = interval == null ? time.toSeconds() : Math.min(interval, time.toSeconds());
  }

  /** Says that the interval counts from this time, and not from the fetch. */
  public void countsFrom(@Nullable Instant time) {
    countsFrom = time;
  }

  /** Sets the least time between two fetches. Of several, the longest holds. */
  public void minimum(Duration time) {
    minimum = minimum == null ? time.toSeconds() : Math.max(minimum, time.toSeconds());
  }

  /** Bars fetches for some minutes from a minute of the week, Monday 00:00 UTC being 0. Wraps. */
  public void skip(int from, int minutes) {
    int start = Math.floorMod(from, WEEK);
    int end = start + Math.max(0, Math.min(minutes, WEEK));
    closed.set(start, Math.min(end, WEEK));
    closed.set(0, Math.max(0, end - WEEK));
  }

  /** Bars fetches on every day, for some minutes from a minute of the day in UTC. Wraps. */
  public void skipDaily(int from, int minutes) {
    for (int day = 0; day < 7; day++) {
      skip(day * DAY + from, minutes);
    }
  }

  /** Tells whether no minute of the week is left open. Such a bar is not passed on. */
  public boolean skipsWholeWeek() {
    return closed.cardinality() == WEEK;
  }

  @Nullable RefreshHint build() {
    List<WeekSpan> spans = new ArrayList<>();
    int from = skipsWholeWeek() ? -1 : closed.nextSetBit(0);
    while (from >= 0) {
      int until = closed.nextClearBit(from);
      spans.add(new WeekSpan(from, until));
      from = closed.nextSetBit(until);
    }
    if (interval == null && minimum == null && spans.isEmpty()) {
      return null;
    }
    return new RefreshHint(interval, countsFrom, minimum, spans);
  }
}
