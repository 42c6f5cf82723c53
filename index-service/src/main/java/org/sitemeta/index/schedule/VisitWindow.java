package org.sitemeta.index.schedule;

/**
 * How many visits may be out for now. Slow hosts need many. But once the parsers or the store are
 * what limits the rate, more visits only wait on the topics, and an urgent one waits behind them.
 * So it widens only while due work waits for room and results are stored promptly.
 */
final class VisitWindow {
  private static final int MIN_SIZE = 1_000;
  private static final double MILLIS_TO_CROSS = 16_000;
  private static final long LONGEST_STEP_MILLIS = 1_000;

  private final int max;
  private final int min;
  private double size;
  private long movedAt;

  VisitWindow(int max) {
    this.max = max;
    min = Math.min(max, Math.max(MIN_SIZE, max / 5));
    size = min;
  }

  /** Moves it for the time since the last call, and returns its size. */
  int move(boolean backlog, boolean resultsAreLate, long now) {
    long millis = Math.min(LONGEST_STEP_MILLIS, Math.max(0, now - movedAt));
    movedAt = now;
    double step = (double) (max - min) * (double) millis / MILLIS_TO_CROSS;
    size += (backlog && !resultsAreLate) ? step : -step;
    size = Math.max(min, Math.min(max, size));
    return (int) size;
  }
}
