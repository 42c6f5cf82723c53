package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.DomainJson;
import org.sitemeta.index.domain.ScheduleQueue;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.store.database.Sql;

/** Locks, reads and writes the rows of domains, many at a time. */
final class DomainTable {
  private static final String ROWS =
      """
      unnest(?::text[], ?::int4[], ?::int8[], ?::bool[], ?::bool[], ?::bool[], ?::text[], ?::text[])
        as r (domain, line, due_at, live, pending, troubled, outcomes, state)
      """;

  /** Two writers that make one domain collide on its key, and the loser starts again. */
  private static final String INSERT =
      """
      insert into domain (domain, line, due_at, live, pending, troubled, outcomes, state)
      select domain, nullif(line, -1), nullif(due_at, -1), live, pending, troubled, outcomes, state
      from
      """
          + ROWS;

  private static final String UPDATE =
      """
      update domain set line = nullif(r.line, -1), due_at = nullif(r.due_at, -1), live = r.live,
        pending = r.pending, troubled = r.troubled, outcomes = r.outcomes, state = r.state
      from
      """
          + ROWS
          + "where domain.domain = r.domain";

  /** A domain and its stored form. */
  record Row(Domain domain, String state) {}

  private DomainTable() {}

  /** Locks in the order of the names, so that two writers do not deadlock. */
  static List<Row> lock(Connection connection, Collection<String> names) throws SQLException {
    return Sql.list(
        connection,
        """
        select d.domain, d.state from unnest(?::text[]) as wanted (name),
          lateral (select domain, state from domain where domain = wanted.name for update) d""",
        DomainTable::read,
        (Object) names.stream().sorted().toArray(String[]::new));
  }

  /** Locks those that have been due longest and that no other writer has. */
  static List<Row> lockDue(Connection connection, ScheduleQueue line, long now, int most)
      throws SQLException {
    return Sql.list(
        connection,
        """
        select domain, state from domain where line = ?::int2 and due_at <= ?
        order by due_at limit ? for update skip locked""",
        DomainTable::read,
        line.number(),
        now,
        most);
  }

  static void insert(Connection connection, List<Row> rows) throws SQLException {
    write(connection, INSERT, rows);
  }

  static void update(Connection connection, List<Row> rows) throws SQLException {
    write(connection, UPDATE, rows);
  }

  private static void write(Connection connection, String sql, List<Row> rows) throws SQLException {
    int size = rows.size();
    String[] names = new String[size];
    int[] lines = new int[size];
    long[] dueAts = new long[size];
    boolean[] live = new boolean[size];
    boolean[] pending = new boolean[size];
    boolean[] troubled = new boolean[size];
    String[] outcomes = new String[size];
    String[] states = new String[size];
    for (int i = 0; i < size; i++) {
      Domain domain = rows.get(i).domain();
      Domain.Turn turn = domain.turn();
      List<SourceOutcome> all = domain.outcomes();
      names[i] = domain.name();
      lines[i] = turn == null ? -1 : turn.line().number();
      dueAts[i] = turn == null ? -1 : turn.dueAt();
      live[i] = domain.isLive();
      pending[i] = domain.isPending();
      troubled[i] = all.stream().anyMatch(outcome -> SourceOutcome.isRare(outcome.name()));
      outcomes[i] =
          all.stream()
              .map(each -> each.name() + ":" + (each.reason() == null ? "" : each.reason()))
              .distinct()
              .collect(Collectors.joining(" ", " ", " "));
      states[i] = rows.get(i).state();
    }
    if (size > 0) {
      Sql.update(connection, sql, names, lines, dueAts, live, pending, troubled, outcomes, states);
    }
  }

  private static Row read(ResultSet row) throws SQLException {
    String state = row.getString(2);
    return new Row(DomainJson.read(row.getString(1), state), state);
  }
}
