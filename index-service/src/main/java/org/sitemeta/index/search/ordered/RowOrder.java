package org.sitemeta.index.search.ordered;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.query.SqlBuilder;

/** An order by score, site and key that an index serves. It may hold only some of the rows. */
public interface RowOrder {
  /** A row of the sample, by its number, and its position in this order. */
  record Sampled(int number, RowPosition position) {}

  /**
   * How far a search has come.
   *
   * @param matches in order
   * @param reached there is no other match up to here; null if the search is over
   */
  record Progress(List<FoundRow> matches, @Nullable RowPosition reached) {}

  /** Returns SQL for a row's score. */
  String score();

  /** Returns the condition that a row is in this order at all. No index takes it. */
  SqlBuilder contains();

  /** Returns in order the sample's rows that the index reads to go on from a position. */
  List<Sampled> sampledFrom(RowPosition after, List<SampledRow> sample);

  /** Tells whether {@link #range} may be asked. */
  boolean hasRanges();

  /** Returns a condition that the index answers, and that all rows between two positions meet. */
  SqlBuilder range(RowPosition after, @Nullable RowPosition upTo);

  /** Looks for the first matches among the next rows of the index. */
  Progress walk(IndexWalk walk, RowPosition after, int wanted) throws SQLException;
}
