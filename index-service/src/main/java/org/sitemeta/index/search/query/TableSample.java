package org.sitemeta.index.search.query;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sitemeta.index.store.database.Sql;

/**
 * Tells how common terms are in a table, which PostgreSQL's planner cannot. It reads the column
 * {@code terms} of a few pages now and then. One instance serves all requests.
 */
public final class TableSample {
  private static final int PAGES = 400;

  private final String table;
  private final TermSampleCache cache = new TermSampleCache();

  /** Takes a table's name, which must be a constant. */
  public TableSample(String table) {
    this.table = table;
  }

  /** Returns about what share of the rows meet the condition, from 0 to 1. It may say too much. */
  public double share(Connection connection, TermCondition condition) throws SQLException {
    return sample(connection).share(condition.groups());
  }

  /** As {@link TermCondition#sql}, but checks on the rows what is too common to look up. */
  public String sql(Connection connection, TermCondition condition, String column)
      throws SQLException {
    return condition.sql(column, sample(connection).worthLookingUp(condition.groups(), 1));
  }

  private TermSample sample(Connection connection) throws SQLException {
    return cache.get(() -> read(connection));
  }

  private TermSample read(Connection connection) throws SQLException {
    long pages =
        Sql.one(
            connection,
            "select pg_relation_size(?::regclass) / current_setting('block_size')::int",
            row -> row.getLong(1),
            table);
    double share = Math.min(1, PAGES / (pages + 1.0));
    List<List<Long>> rows =
        Sql.list(
            connection,
            "select terms[:500] from " + table + " tablesample system (?::float4)",
            row -> List.of((Long[]) row.getArray(1).getArray()),
            100 * share);
    return new TermSample(rows, rows.size() / share);
  }
}
