package org.sitemeta.index.search.ordered;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.query.TermSample;
import org.sitemeta.index.store.database.Sql;

/**
 * The rows of some pages of a table. They tell how common terms are, which PostgreSQL's planner
 * cannot, and where in an order their holders stand.
 *
 * @param rows by site and key, and numbered as in {@code terms}
 * @param tablePages the table's size when they were read
 */
record TableSample(List<SampledRow> rows, TermSample terms, long tablePages, long takenAtNanos) {
  private static final int PAGES = 1_000;
  private static final int MAX_TERMS_OF_A_ROW = 1_000;

  /** Reading one takes longer than most queries, so it is kept while its table hardly grows. */
  private static final Duration MAX_AGE = Duration.ofMinutes(15);

  private static final double MAX_GROWTH = 0.1;

  static TableSample renew(Connection connection, SearchedTable table, @Nullable TableSample former)
      throws SQLException {
    long pages =
        Sql.one(
            connection,
            "select pg_relation_size(?::regclass) / current_setting('block_size')::int",
            row -> row.getLong(1),
            table.name());
    return former != null && former.stillServes(pages) ? former : read(connection, table, pages);
  }

  private boolean stillServes(long pages) {
    return Math.abs(pages - tablePages) < MAX_GROWTH * tablePages
        && System.nanoTime() - takenAtNanos < MAX_AGE.toNanos();
  }

  private static TableSample read(Connection connection, SearchedTable table, long pages)
      throws SQLException {
    double share = Math.min(1, PAGES / (pages + 1.0));
    List<List<Long>> terms = new ArrayList<>();
    List<SampledRow> rows =
        Sql.list(
            connection,
            """
            select site, %s as key, latitude, longitude, terms[:%d] from %s
            tablesample system (?::float4) order by site, key"""
                .formatted(table.key(), MAX_TERMS_OF_A_ROW, table.name()),
            row -> {
              terms.add(List.of((Long[]) row.getArray(5).getArray()));
              return new SampledRow(
                  terms.size() - 1,
                  row.getString(1),
                  row.getString(2),
                  row.getObject(3, Double.class),
                  row.getObject(4, Double.class));
            },
            100 * share);
    return new TableSample(
        rows, new TermSample(terms, rows.size() / share), pages, System.nanoTime());
  }
}
