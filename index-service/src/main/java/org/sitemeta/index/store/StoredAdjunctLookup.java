package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Adjunct;

/** Reads which adjuncts are stored in ranges of IDs. */
public final class StoredAdjunctLookup {
  /** The IDs of a domain that start with a prefix, or its one SMBmeta ID. */
  public record Range(String domain, String first) {
    String last() {
      return first.equals(AdjunctIds.SMBMETA) ? first : first + "~";
    }
  }

  private record Stored(int range, String id, long hash) {}

  private StoredAdjunctLookup() {}

  /** Tells whether an adjunct in a range passes a test. It holds few of them in memory at once. */
  static boolean anyMatch(Connection connection, Range range, Predicate<Adjunct> test)
      throws SQLException {
    String sql = "select body from adjunct where domain = ? and adjunct_id between ? and ?";
    return readUntil(connection, sql, range, test);
  }

  /**
   * Returns the IDs in a range that the brake holds, and whose source's key passes a test. An ID
   * has only a hash of that key, so it reads the bodies, a few at a time.
   */
  static Set<String> held(Connection connection, Range range, Predicate<String> sourceKeys)
      throws SQLException {
    Set<String> ids = new HashSet<>();
    readUntil(
        connection,
        """
        select a.body from held_removal h join adjunct a using (domain, adjunct_id)
        where h.domain = ? and h.adjunct_id between ? and ?""",
        range,
        adjunct -> {
          String text = adjunct.getSourceUrl();
          WebUrl url = text == null ? null : WebUrl.find(text);
          if (url != null && sourceKeys.test(url.sourceKey())) {
            ids.add(adjunct.getAdjunctId());
          }
          return false;
        });
    return ids;
  }

  /** Hands over the adjuncts that the SQL selects, and tells whether one ended the reading. */
  private static boolean readUntil(
      Connection connection, String sql, Range range, Predicate<Adjunct> ends) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setString(1, range.domain());
      statement.setString(2, range.first());
      statement.setString(3, range.last());
      statement.setFetchSize(16);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          if (ends.test(BodyCodec.ADJUNCTS.decode(rows.getBytes(1)))) {
            return true;
          }
        }
        return false;
      }
    }
  }

  /** Returns the content hash of each ID in each range. */
  static Map<Range, Map<String, Long>> read(Connection connection, List<Range> ranges)
      throws SQLException {
    Map<Range, Map<String, Long>> found = new HashMap<>();
    if (ranges.isEmpty()) {
      return found;
    }
    ranges.forEach(range -> found.put(range, new HashMap<>()));
    for (Stored each :
        Sql.list(
            connection,
            """
            select r.n, a.adjunct_id, a.content_hash
            from unnest(?::text[], ?::text[], ?::text[]) with ordinality as r (domain, first, last, n)
            join adjunct a on a.domain = r.domain and a.adjunct_id between r.first and r.last""",
            row -> new Stored(row.getInt(1) - 1, row.getString(2), row.getLong(3)),
            ranges.stream().map(Range::domain).toArray(String[]::new),
            ranges.stream().map(Range::first).toArray(String[]::new),
            ranges.stream().map(Range::last).toArray(String[]::new))) {
      found
          .computeIfAbsent(ranges.get(each.range()), unused -> new HashMap<>())
          .put(each.id(), each.hash());
    }
    return found;
  }
}
