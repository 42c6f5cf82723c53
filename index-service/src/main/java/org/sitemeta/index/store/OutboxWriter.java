package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.store.database.Sql;

/** Writes the keys that one transaction has changed, for the publisher. */
final class OutboxWriter {
  // The publisher holds a few rows' adjuncts in memory at once.
  private static final int MAX_KEYS = 4_000;
  private static final int MAX_BYTES = 4 << 20;

  private final Connection connection;
  private final long now;
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> statuses = new ArrayList<>();
  private long bytes;
  private boolean used;

  private record Entry(
      AdjunctTable.Key key, long version, AdjunctKafkaHeaders headers, @Nullable String reason) {}

  OutboxWriter(Connection connection, long now) {
    this.connection = connection;
    this.now = now;
  }

  void changed(AdjunctTable.Key key, long version, AdjunctKafkaHeaders headers, int size)
      throws SQLException {
    entries.add(new Entry(key, version, headers, null));
    bytes += size;
    flushIfFull();
  }

  void removed(AdjunctTable.Key key, long version, AdjunctKafkaHeaders headers, String reason)
      throws SQLException {
    entries.add(new Entry(key, version, headers, reason));
    flushIfFull();
  }

  void status(String domain, int size) throws SQLException {
    statuses.add(domain);
    bytes += size;
    flushIfFull();
  }

  boolean isUsed() {
    return used;
  }

  void flush() throws SQLException {
    if (entries.isEmpty() && statuses.isEmpty()) {
      return;
    }
    Sql.update(
        connection,
        """
        insert into outbox (created_at, keys, body_bytes, domains, adjunct_ids, versions,
          formats, kinds, names, reasons, statuses)
        values (?, ?, ?, ?::text[], ?::text[], ?, ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])""",
        now,
        entries.size() + statuses.size(),
        bytes,
        column(entry -> entry.key().domain()),
        column(entry -> entry.key().adjunctId()),
        entries.stream().mapToLong(Entry::version).toArray(),
        column(entry -> entry.headers().format()),
        column(entry -> entry.headers().kind()),
        column(entry -> entry.headers().adjunctName()),
        column(Entry::reason),
        statuses.toArray(String[]::new));
    entries.clear();
    statuses.clear();
    bytes = 0;
    used = true;
  }

  private void flushIfFull() throws SQLException {
    if (entries.size() + statuses.size() >= MAX_KEYS || bytes >= MAX_BYTES) {
      flush();
    }
  }

  private String[] column(Function<Entry, @Nullable String> cell) {
    return entries.stream().map(cell).toArray(String[]::new);
  }
}
