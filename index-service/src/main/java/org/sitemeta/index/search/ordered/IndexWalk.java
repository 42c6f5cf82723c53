package org.sitemeta.index.search.ordered;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sitemeta.index.search.query.SqlBuilder;

/** Reads a limited number of rows in the order of an index, and checks each. */
public final class IndexWalk {
  /**
   * A match, or the last row that the walk may read.
   *
   * @param isLast the walk ends here, although the index may go on
   */
  public record Step(FoundRow row, boolean matches, double indexDistance, boolean isLast) {}

  private final Connection connection;
  private final SearchedTable table;
  private final RowOrder order;
  private final RowCondition condition;
  private final long rows;

  IndexWalk(
      Connection connection,
      SearchedTable table,
      RowOrder order,
      RowCondition condition,
      long rows) {
    this.connection = connection;
    this.table = table;
    this.order = order;
    this.condition = condition;
    this.rows = rows;
  }

  /** Walks by site and key, until it has so many matches. */
  List<Step> bySite(SqlBuilder where, int matches) throws SQLException {
    return read(where, "0", "site, key", matches);
  }

  /** Walks by a distance that a GiST index gives, until it has so many matches. */
  public List<Step> byDistance(SqlBuilder where, String distance, int matches) throws SQLException {
    return read(where, distance, "index_distance", matches);
  }

  private List<Step> read(SqlBuilder where, String distance, String orderBy, int matches)
      throws SQLException {
    return new SqlBuilder()
        .add("select * from (select *, row_number() over () as number from (")
        .add("select " + table.foundColumns(order) + ", " + distance + " as index_distance, (")
        .add(condition.terms().check("terms") + " and " + condition.rest() + ") is true as matches")
        .add(" from " + table.name() + " where ")
        .add(where)
        .add(" order by " + orderBy + " limit " + rows + ") next) numbered")
        .add(" where matches or number = " + rows + " limit " + matches)
        .list(
            connection,
            row ->
                new Step(
                    FoundRow.read(row),
                    row.getBoolean("matches"),
                    row.getDouble("index_distance"),
                    row.getLong("number") == rows));
  }
}
