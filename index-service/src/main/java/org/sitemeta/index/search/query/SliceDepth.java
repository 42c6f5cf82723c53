package org.sitemeta.index.search.query;

import java.sql.SQLException;
import org.sitemeta.index.terms.HashSlice;

/** Measures how many rows match, only as closely as is needed to read them in small statements. */
final class SliceDepth {
  /** A slice with fewer matches is not worth a statement. The next larger has 16 times as many. */
  private static final int MIN_MATCHES = 64;

  private SliceDepth() {}

  /**
   * Returns the depth whose slices hold between 64 and about 1,000 matches each. Slices are even
   * samples, so the first of a depth stands for all; small ones are tried first, being cheap.
   */
  static int depthFor(QuerySession session, TermQuery match) throws SQLException {
    return depthFor(session, match, 0);
  }

  /** The same, but no less than a given depth. */
  static int depthFor(QuerySession session, TermQuery match, int least) throws SQLException {
    // A slice holds the finer ones, so where the largest has too few, they need not be asked.
    int largest = least + 1;
    boolean seemsRare =
        match.expectedRows(session) * HashSlice.first(largest).share() < MIN_MATCHES;
    if (seemsRare && count(session, match, largest) < MIN_MATCHES) {
      return least;
    }
    int depth = HashSlice.MAX_DEPTH;
    while (depth > least) {
      int found = seemsRare && depth == largest ? MIN_MATCHES : count(session, match, depth);
      if (found == MIN_MATCHES) {
        return depth;
      }
      depth -= found == 0 ? 2 : 1;
    }
    return least;
  }

  private static int count(QuerySession session, TermQuery match, int depth) throws SQLException {
    SqlBuilder sql = new SqlBuilder().add("select count(*) from (select");
    sql.add(match.in(HashSlice.first(depth)).rows(session)).add(" limit " + MIN_MATCHES + ") r");
    return session.list(sql, row -> row.getInt(1)).get(0);
  }
}
