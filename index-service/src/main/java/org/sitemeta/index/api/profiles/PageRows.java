package org.sitemeta.index.api.profiles;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;

/** Gathers rows with a column {@code body} until a page is full, by their number or their size. */
final class PageRows<T> {
  private static final int MAX_BYTES = 8 << 20;
  private static final int FETCH_ROWS = 64;

  private final int limit;
  private final List<T> items = new ArrayList<>();
  private long bytes;
  private boolean overflowed;

  PageRows(int limit) {
    this.limit = limit;
  }

  /** Adds the rows of a query, to which it appends a limit. */
  void read(Connection connection, String sql, Sql.RowReader<T> reader, Object... values)
      throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement(sql + " limit " + (limit - items.size() + 1))) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      statement.setFetchSize(FETCH_ROWS);
      try (ResultSet row = statement.executeQuery()) {
        while (!overflowed && row.next()) {
          overflowed = items.size() == limit || bytes > MAX_BYTES;
          if (!overflowed) {
            bytes += BodyCodec.length(row.getBytes("body"));
            items.add(reader.read(row));
          }
        }
      }
    }
  }

  /** Tells whether a row was found that did not fit. */
  boolean hasMore() {
    return overflowed;
  }

  List<T> items() {
    return items;
  }

  T last() {
    return items.get(items.size() - 1);
  }
}
