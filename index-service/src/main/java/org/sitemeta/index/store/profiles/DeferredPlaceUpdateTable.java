package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.index.store.database.Sql;

/** The table of submitted documents whose places wait until the brake holds nothing of theirs. */
final class DeferredPlaceUpdateTable {
  private DeferredPlaceUpdateTable() {}

  static void add(Connection connection, List<UnreadSource> documents) throws SQLException {
    if (!documents.isEmpty()) {
      Sql.update(
          connection,
          """
          insert into stale_document select * from unnest(?::text[], ?::text[], ?::text[])
          on conflict do nothing""",
          documents.stream().map(UnreadSource::domain).toArray(String[]::new),
          documents.stream().map(each -> id(each.key())).toArray(String[]::new),
          documents.stream().map(UnreadSource::key).toArray(String[]::new));
    }
  }

  /** Deletes the rows of documents that are gone, so that nothing of them stays. */
  static void remove(Connection connection, String domain, List<String> keys) throws SQLException {
    if (!keys.isEmpty()) {
      Sql.update(
          connection,
          "delete from stale_document where domain = ? and id = any (?)",
          domain,
          keys.stream().map(DeferredPlaceUpdateTable::id).toArray(String[]::new));
    }
  }

  /** Deletes a domain's rows, and returns the keys of their sources. */
  static List<String> take(Connection connection, String domain) throws SQLException {
    return Sql.list(
        connection,
        "delete from stale_document where domain = ? returning source",
        row -> row.getString(1),
        domain);
  }

  private static String id(String key) {
    return AdjunctIds.of("", key);
  }
}
