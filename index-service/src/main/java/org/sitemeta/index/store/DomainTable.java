package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.DueSources;
import org.sitemeta.index.domain.ScheduleQueueKind;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.store.database.Sql;

/** Locks, reads and writes the rows of domains, many at a time. */
final class DomainTable {
  /** Longer JSON is read when its domain is opened, so that a lock on many is bounded in bytes. */
  private static final String LOCKED =
      """
      domain, child_bytes, summary is null, case
        when octet_length(coalesce(summary, legacy_state)) <= 8192 then coalesce(summary, legacy_state) end
      """;

  private static final String ROWS =
      """
      unnest(?::text[], ?::int4[], ?::int8[], ?::bool[], ?::bool[], ?::bool[], ?::text[], ?::text[], ?::int8[])
        as r (domain, line, due_at, live, pending, troubled, outcomes, summary, child_bytes)
      """;

  /** Two writers that make one domain collide on its key, and the loser starts again. */
  private static final String INSERT =
      """
      insert into domain (domain, line, due_at, live, pending, troubled, outcomes, summary, child_bytes)
      select domain, nullif(line, -1), nullif(due_at, -1), live, pending, troubled, outcomes,
        summary, child_bytes
      from
      """
          + ROWS;

  private static final String UPDATE =
      """
      update domain set line = nullif(r.line, -1), due_at = nullif(r.due_at, -1), live = r.live,
        pending = r.pending, troubled = r.troubled, outcomes = r.outcomes, summary = r.summary,
        child_bytes = r.child_bytes, legacy_state = null
      from
      """
          + ROWS
          + "where domain.domain = r.domain";

  /**
   * A row that this transaction has locked.
   *
   * @param childBytes the size of its targets and sources
   * @param legacy it has not been converted, and its JSON holds its targets and sources too
   * @param json null if it is long
   */
  record Locked(String name, long childBytes, boolean legacy, @Nullable String json) {}

  /** A row to write. */
  record Row(Domain domain, String summary, long childBytes, DueSources.@Nullable NextVisit next) {}

  private DomainTable() {}

  /** Locks in the order of the names, so that two writers do not deadlock. */
  static List<Locked> lock(Connection connection, Collection<String> names) throws SQLException {
    return Sql.list(
        connection,
        """
        select d.* from unnest(?::text[]) as wanted (name),
          lateral (select %s from domain where domain = wanted.name for update) d"""
            .formatted(LOCKED),
        DomainTable::read,
        (Object) names.stream().sorted().toArray(String[]::new));
  }

  /** Locks those that have been due longest and that no other writer has. */
  static List<Locked> lockDue(Connection connection, ScheduleQueueKind queue, long now, int limit)
      throws SQLException {
    return Sql.list(
        connection,
        """
        select %s from domain where line = ?::int2 and due_at <= ?
        order by due_at limit ? for update skip locked"""
            .formatted(LOCKED),
        DomainTable::read,
        queue.number(),
        now,
        limit);
  }

  static String readJson(Connection connection, String name) throws SQLException {
    return Sql.one(
        connection,
        "select coalesce(summary, legacy_state) from domain where domain = ?",
        row -> row.getString(1),
        name);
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
    int[] queues = new int[size];
    long[] dueAts = new long[size];
    boolean[] live = new boolean[size];
    boolean[] pending = new boolean[size];
    boolean[] troubled = new boolean[size];
    String[] outcomes = new String[size];
    String[] summaries = new String[size];
    long[] childBytes = new long[size];
    for (int i = 0; i < size; i++) {
      Row row = rows.get(i);
      Domain domain = row.domain();
      DueSources.NextVisit next = row.next();
      Set<String> codes = domain.outcomeCodes();
      names[i] = domain.name();
      queues[i] = next == null ? -1 : next.queue().number();
      dueAts[i] = next == null ? -1 : next.dueAt();
      live[i] = domain.isLive();
      pending[i] = domain.isPending();
      troubled[i] = codes.stream().map(SourceOutcome::nameOf).anyMatch(SourceOutcome::isRare);
      outcomes[i] = " " + String.join(" ", codes) + " ";
      summaries[i] = row.summary();
      childBytes[i] = row.childBytes();
    }
    if (size > 0) {
      Sql.update(
          connection,
          sql,
          names,
          queues,
          dueAts,
          live,
          pending,
          troubled,
          outcomes,
          summaries,
          childBytes);
    }
  }

  private static Locked read(ResultSet row) throws SQLException {
    return new Locked(row.getString(1), row.getLong(2), row.getBoolean(3), row.getString(4));
  }
}
