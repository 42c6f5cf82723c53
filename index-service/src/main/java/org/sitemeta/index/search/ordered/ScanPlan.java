package org.sitemeta.index.search.ordered;

import org.jspecify.annotations.Nullable;

/** How the next matches are read. */
sealed interface ScanPlan {
  /** Check the next rows in order, at most so many. */
  record Walk(long rows) implements ScanPlan {
    private static final int MARGIN = 3;
    private static final int MIN_ROWS = 100;

    static Walk expecting(double rows) {
      return new Walk(Math.max(MIN_ROWS, Math.round(MARGIN * rows)));
    }
  }

  /**
   * Read the rows that the indexes give, and sort them.
   *
   * @param inRange the order's index is asked too
   * @param upTo where the range ends; null if it holds all that is left
   */
  record LookUp(TermLookUp terms, boolean inRange, @Nullable RowPosition upTo)
      implements ScanPlan {}
}
