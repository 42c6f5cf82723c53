package org.sitemeta.index.publish;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sitemeta.index.store.DomainStatusQuery;
import org.sitemeta.index.store.database.Sql;

/** Reads the outbox together with the current state of the keys that it names. */
final class OutboxReader {
  private static final int MAX_BYTES = 12 << 20;
  private static final int MAX_KEYS = 20_000;
  private static final int MAX_ROWS = 1_000;

  /** An entry that is out of date is left out: a later one has been written for its key. */
  private static final String CHANGES =
      """
      select e.domain, e.adjunct_id, e.version, e.format, e.kind, e.name, e.reason, a.body
      from outbox o
      cross join unnest(o.domains, o.adjunct_ids, o.versions, o.formats, o.kinds, o.names, o.reasons)
        as e (domain, adjunct_id, version, format, kind, name, reason)
      left join adjunct a on a.domain = e.domain and a.adjunct_id = e.adjunct_id
      where o.id = any (?)
        and case when e.reason is null then a.version = e.version else a.version is null end""";

  private static final String STATUSES =
      """
      select %s, s.domain
      from (select distinct unnest(statuses) as domain from outbox where id = any (?)) s
      left join domain d on d.domain = s.domain and d.live"""
          .formatted(DomainStatusQuery.COLUMNS);

  private record Size(long id, int keys, long bytes) {}

  /** Rows to publish together, and whether no other was there. */
  record Next(List<Long> rows, boolean isAll) {}

  private OutboxReader() {}

  /** Returns the oldest rows, as many as are published together. */
  static Next next(Connection session) throws SQLException {
    List<Long> ids = new ArrayList<>();
    long keys = 0;
    long bytes = 0;
    for (Size size :
        Sql.list(
            session,
            "select id, keys, body_bytes from outbox order by id limit " + MAX_ROWS,
            row -> new Size(row.getLong(1), row.getInt(2), row.getLong(3)))) {
      keys += size.keys();
      bytes += size.bytes();
      if (!ids.isEmpty() && (keys > MAX_KEYS || bytes > MAX_BYTES)) {
        return new Next(ids, false);
      }
      ids.add(size.id());
    }
    return new Next(ids, ids.size() < MAX_ROWS);
  }

  static void read(Connection session, List<Long> rows, TransactionalSender sender)
      throws SQLException {
    // A key that was removed twice gets the later tombstone alone, so versions never go back.
    Map<String, OutboxEntry> tombstones = new HashMap<>();
    try (PreparedStatement statement = session.prepareStatement(CHANGES)) {
      statement.setObject(1, array(rows));
      try (ResultSet row = statement.executeQuery()) {
        while (row.next()) {
          OutboxEntry change =
              new OutboxEntry(
                  row.getString(1),
                  row.getString(2),
                  row.getLong(3),
                  row.getString(4),
                  row.getString(5),
                  row.getString(6),
                  row.getString(7));
          if (change.reason() == null) {
            sender.record(change, row.getBytes(8));
          } else {
            tombstones.merge(change.key(), change, (a, b) -> a.version() > b.version() ? a : b);
          }
        }
      }
    }
    tombstones.values().forEach(change -> sender.record(change, null));
    try (PreparedStatement statement = session.prepareStatement(STATUSES)) {
      statement.setObject(1, array(rows));
      try (ResultSet row = statement.executeQuery()) {
        while (row.next()) {
          sender.status(
              row.getString(6),
              row.getString(1) == null ? null : DomainStatusQuery.read(row).status());
        }
      }
    }
  }

  static void delete(Connection session, List<Long> rows) throws SQLException {
    Sql.update(session, "delete from outbox where id = any (?)", (Object) array(rows));
  }

  private static long[] array(List<Long> ids) {
    return ids.stream().mapToLong(Long::longValue).toArray();
  }
}
