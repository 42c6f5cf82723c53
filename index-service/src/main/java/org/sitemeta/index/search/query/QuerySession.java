package org.sitemeta.index.search.query;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The statements of one request: one snapshot, one time limit, and only the intended indexes. */
final class QuerySession {
  /** PostgreSQL's code for a cancelled statement. */
  static final String TIMED_OUT = "57014";

  private static final int FETCH_ROWS = 128;

  /** Reads one row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final long deadline;
  private final SampleCache<TermSample> sample;

  private QuerySession(Connection connection, long deadline, SampleCache<TermSample> sample) {
    this.sample = sample;
    this.connection = connection;
    this.deadline = deadline;
  }

  /** Starts the time limit, in a transaction of {@link QueryTimeout#runInSnapshot}. */
  static QuerySession begin(
      Connection connection, Duration timeout, SampleCache<TermSample> sample) {
    return new QuerySession(connection, System.nanoTime() + timeout.toNanos(), sample);
  }

  TermSample sample() throws SQLException {
    return sample.get(former -> TermSample.read(this));
  }

  TextMatch match(TextQuery query) throws SQLException {
    return TextMatch.findForAdjuncts(connection, query);
  }

  String snapshot() throws SQLException {
    return list(new SqlBuilder().add("select pg_current_snapshot()::text"), row -> row.getString(1))
        .get(0);
  }

  <T> List<T> list(SqlBuilder sql, RowReader<T> reader) throws SQLException {
    var values = new ArrayList<T>();
    each(sql, row -> values.add(reader.read(row)));
    return values;
  }

  /** Hands over rows for as long as the reader returns true. */
  void each(SqlBuilder sql, RowReader<Boolean> reader) throws SQLException {
    if (System.nanoTime() - deadline > 0) {
      throw new SQLTimeoutException("the statements together took too long", TIMED_OUT);
    }
    try (PreparedStatement statement = connection.prepareStatement(sql.text())) {
      statement.setFetchSize(FETCH_ROWS);
      for (int i = 0; i < sql.parameters().size(); i++) {
        statement.setString(i + 1, sql.parameters().get(i));
      }
      try (ResultSet rows = statement.executeQuery()) {
        boolean wanted = true;
        while (wanted && rows.next()) {
          wanted = reader.read(rows);
        }
      }
    }
  }
}
