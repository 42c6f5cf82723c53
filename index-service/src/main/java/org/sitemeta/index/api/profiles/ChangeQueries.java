package org.sitemeta.index.api.profiles;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.api.profiles.HistoryPage.HistoryEntry;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.search.query.QueryTimeout;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ChangeLog;
import org.sitemeta.schemas.Profile;

/** Reads the changes of one profile, or of all. Every call blocks. */
@Singleton
public final class ChangeQueries {
  /** A page ends early after this many entries that its filters pass over. */
  private static final int MAX_SCANNED = 200_000;

  private static final String SELECT =
      "select position, site, version, changed_at, erased, body from profile_change where ";

  private final Database database;
  private final Duration timeout;

  private record Row(long position, ProfileChange change) {}

  ChangeQueries(Database database, Settings settings) {
    this.database = database;
    timeout = settings.get(IndexConfig.QUERY_TIMEOUT);
  }

  /** Returns a page of a site's versions, the newest first. */
  public HistoryPage history(String site, int limit, @Nullable String cursor) {
    long below = cursor == null ? Long.MAX_VALUE : number('v', cursor);
    PageRows<Row> page = new PageRows<>(limit);
    QueryTimeout.run(
        database,
        timeout,
        connection -> {
          String sql = SELECT + "site = ? and version < ? order by version desc";
          page.read(connection, sql, ChangeQueries::row, site, below);
          return page;
        });
    return new HistoryPage(
        page.items().stream()
            .map(Row::change)
            .map(each -> new HistoryEntry(each.version(), each.changedAt(), each.changes()))
            .toList(),
        page.hasMore() ? Paging.cursor("v" + page.last().change().version()) : null);
  }

  /**
   * Returns the next changes of all sites, the oldest first.
   *
   * @param fields if there are any, only the entries that change one of them, and erasures
   */
  public ChangePage changes(
      @Nullable Instant since, List<String> fields, int limit, @Nullable String cursor) {
    Long position = cursor == null ? null : number('p', cursor);
    return QueryTimeout.run(
        database,
        timeout,
        connection -> {
          long complete = ChangeLog.completeUpTo(connection);
          long after = position != null ? position : start(connection, since, complete);
          long until = after >= complete ? after : endOfScan(connection, after, complete);
          PageRows<Row> page = read(connection, after, until, since, fields, limit);
          return new ChangePage(
              page.items().stream().map(Row::change).toList(),
              Paging.cursor("p" + (page.hasMore() ? page.last().position() : until)),
              page.hasMore() || until < complete);
        });
  }

  private static PageRows<Row> read(
      Connection connection,
      long after,
      long until,
      @Nullable Instant since,
      List<String> fields,
      int limit)
      throws SQLException {
    var sql = new StringBuilder(SELECT + "position > ? and position <= ?");
    List<Object> values = new ArrayList<>(List.of(after, until));
    if (since != null) {
      // Written so that the index on the time, which has another order, is not used.
      sql.append(" and (changed_at >= ?) is true");
      values.add(since.atOffset(ZoneOffset.UTC));
    }
    if (!fields.isEmpty()) {
      sql.append(" and (erased is not null or fields like any (?))");
      values.add(fields.stream().map(field -> "% " + field + " %").toArray(String[]::new));
    }
    PageRows<Row> page = new PageRows<>(limit);
    page.read(connection, sql + " order by position", ChangeQueries::row, values.toArray());
    return page;
  }

  /** Returns the position before the first entry of a time or later, also one not committed yet. */
  private static long start(Connection connection, @Nullable Instant since, long complete)
      throws SQLException {
    return since == null
        ? 0
        : Sql.one(
            connection,
            "select least(min(position) - 1, ?) from profile_change where changed_at >= ?",
            row -> row.getLong(1),
            complete,
            since);
  }

  private static long endOfScan(Connection connection, long after, long complete)
      throws SQLException {
    long first =
        Sql.one(
            connection,
            "select min(position) from profile_change where position > ?",
            row -> row.getLong(1),
            after);
    return first == 0 ? complete : Math.min(complete, first + MAX_SCANNED);
  }

  private static Row row(ResultSet row) throws SQLException {
    Profile stored = BodyCodec.PROFILES.decode(row.getBytes("body"));
    return new Row(
        row.getLong("position"),
        new ProfileChange(
            row.getString("site"),
            stored.getReferences(),
            row.getLong("version"),
            row.getObject("changed_at", OffsetDateTime.class).toInstant(),
            stored.getChanges(),
            row.getString("erased")));
  }

  private static long number(char kind, String cursor) {
    String text = Paging.position(cursor);
    if (!text.matches(kind + "[0-9]{1,18}")) {
      throw QueryParameters.invalid("cursor", "is not the \"next\" of an answer of this route");
    }
    return Long.parseLong(text.substring(1));
  }
}
