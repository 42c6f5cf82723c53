package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Adjunct;

/**
 * Gives each change its version and writes it with its outbox entry. The caller holds the domain's
 * lock, which is what makes a key's versions grow.
 */
final class VersionedAdjunctWriter {

  private final Connection connection;
  private final OutboxWriter outbox;
  private final Instant now;

  /** An adjunct to store, still without its version. */
  record Change(Adjunct adjunct, long contentHash) {}

  VersionedAdjunctWriter(Connection connection, OutboxWriter outbox, long now) {
    this.connection = connection;
    this.outbox = outbox;
    this.now = Instant.ofEpochMilli(now);
  }

  void put(List<Change> changes) throws SQLException {
    List<Long> versions = versions(changes.size());
    List<AdjunctTable.Row> rows = new ArrayList<>(changes.size());
    for (Change change : changes) {
      Adjunct adjunct = change.adjunct();
      long version = versions.get(rows.size());
      adjunct.setVersion(version);
      adjunct.setChangedAt(now);
      byte[] body = BodyCodec.ADJUNCTS.encode(adjunct);
      rows.add(new AdjunctTable.Row(adjunct, change.contentHash(), body));
      outbox.changed(
          new AdjunctTable.Key(adjunct.getDomain(), adjunct.getAdjunctId()),
          version,
          AdjunctKafkaHeaders.of(adjunct),
          body.length);
    }
    AdjunctTable.upsert(connection, rows);
  }

  /**
   * Removes those that are stored, publishes a tombstone for each of all, and returns the first.
   */
  List<AdjunctTable.Key> remove(List<AdjunctToRemove> removals) throws SQLException {
    if (removals.isEmpty()) {
      return List.of();
    }
    Map<AdjunctTable.Key, AdjunctKafkaHeaders> headers = headers(removals);
    List<Long> versions = versions(removals.size());
    for (int i = 0; i < removals.size(); i++) {
      AdjunctToRemove each = removals.get(i);
      outbox.removed(
          each.key(),
          versions.get(i),
          headers.getOrDefault(each.key(), AdjunctKafkaHeaders.UNKNOWN),
          each.reason().code());
    }
    List<AdjunctTable.Key> stored = List.copyOf(headers.keySet());
    AdjunctTable.delete(connection, stored);
    return stored;
  }

  /** A tombstone has its adjunct's headers, so that a consumer who filters by them sees it. */
  private Map<AdjunctTable.Key, AdjunctKafkaHeaders> headers(List<AdjunctToRemove> removals)
      throws SQLException {
    Map<AdjunctTable.Key, AdjunctKafkaHeaders> headers = new HashMap<>();
    try (PreparedStatement statement =
        connection.prepareStatement(
            "select a.body from unnest(?::text[], ?::text[]) as k (domain, adjunct_id)"
                + " join adjunct a on a.domain = k.domain and a.adjunct_id = k.adjunct_id")) {
      statement.setObject(
          1, removals.stream().map(each -> each.key().domain()).toArray(String[]::new));
      statement.setObject(
          2, removals.stream().map(each -> each.key().adjunctId()).toArray(String[]::new));
      statement.setFetchSize(64);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          Adjunct adjunct = BodyCodec.ADJUNCTS.decode(rows.getBytes(1));
          headers.put(
              new AdjunctTable.Key(adjunct.getDomain(), adjunct.getAdjunctId()),
              AdjunctKafkaHeaders.of(adjunct));
        }
      }
    }
    return headers;
  }

  private List<Long> versions(int count) throws SQLException {
    return Sql.next(connection, "adjunct_version", count);
  }
}
