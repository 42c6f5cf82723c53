package org.sitemeta.index.search.ordered;

import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * A row and where it stands in the order.
 *
 * @param tid PostgreSQL's address of it, which holds for the transaction's snapshot
 */
public record FoundRow(String tid, RowPosition position) {
  static FoundRow read(ResultSet row) throws SQLException {
    return new FoundRow(
        row.getString(1), new RowPosition(row.getDouble(2), row.getString(3), row.getString(4)));
  }
}
