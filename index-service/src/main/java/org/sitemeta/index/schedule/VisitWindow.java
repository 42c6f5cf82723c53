package org.sitemeta.index.schedule;

/**
 * How many visits may be out for now. Slow hosts need many. But once the parsers or the store are
 * what limits the rate, more visits only wait on the topics, and an urgent one waits behind them.
 * So it widens only while due work waits for room and results are stored promptly.
 */
final class VisitWindow {
  private static final int LEAST = 1_000;
  private static final double MILLIS_TO_CROSS = 16_000;
  private static final long LONGEST_STEP_MILLIS = 1_000;

  private final int most;
  private final int least;
  private double size;
  private long movedAt;

  VisitWindow(int most) {
    this.most = most;
    least = Math.min(most, Math.max(LEAST, most / 5));
    size = least;
  }

  /** Moves it for the time since the last call, and returns its size. */
  int move(boolean backlog, boolean resultsAreLate, long now) {
    long millis = Math.min(LONGEST_STEP_MILLIS, Math.max(0, now - movedAt));
    movedAt = now;
    double step = (double) (most - least) * (double) millis / MILLIS_TO_CROSS;
    size += (backlog && !resultsAreLate) ? step : -step;
    size = Math.max(least, Math.min(most, size));
    return (int) size;
  }
}
