package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.domain.LazyRows;
import org.sitemeta.index.domain.RowLoader;
import org.sitemeta.index.domain.TargetOrSourceRow;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.database.SqlErrors;

/**
 * What the tables of targets and of sources have in common, for one transaction. It remembers each
 * row as it was read, so that only those that differ are written.
 */
abstract class TargetOrSourceTable<T extends TargetOrSourceRow> {
  /** Rows from this position on are in the secondary indexes, as the migration defines them. */
  static final int FIRST_INDEXED = 16;

  /** A statement reads or writes no further row once it has this many bytes. */
  private static final int MAX_STATEMENT_BYTES = 4 << 20;

  private final Connection connection;
  private final String table;
  private final String detailColumn;
  private final IdentityHashMap<T, Json> stored = new IdentityHashMap<>();
  private final List<Write<T>> added = new ArrayList<>();
  private final List<Write<T>> changed = new ArrayList<>();
  private final List<Write<T>> removed = new ArrayList<>();
  private long bytesReadOnDemand;

  /** The two JSON columns of a row. */
  record Json(String state, @Nullable String detail) {
    long length() {
      return (long) state.length() + (detail == null ? 0 : detail.length());
    }
  }

  record Write<T>(String domain, T row, Json json) {}

  /** Whether a domain's rows differ from the stored ones, and by how much they have grown. */
  record Difference(boolean any, long growth) {}

  TargetOrSourceTable(Connection connection, String table, String detailColumn) {
    this.connection = connection;
    this.table = table;
    this.detailColumn = detailColumn;
  }

  abstract T decode(String key, long position, Json json);

  abstract Json encode(T row);

  abstract void insert(List<Write<T>> rows) throws SQLException;

  abstract void update(List<Write<T>> rows) throws SQLException;

  final Connection connection() {
    return connection;
  }

  final long bytesReadOnDemand() {
    return bytesReadOnDemand;
  }

  /** Reads all the rows of domains that are known to be small, in one statement. */
  final void readAll(Map<String, LazyRows<T>> domains) throws SQLException {
    if (domains.isEmpty()) {
      return;
    }
    for (Map.Entry<String, T> each :
        Sql.list(
            connection,
            "select key, position, state, %s, domain from %s where domain = any (?::text[]) order by domain, position"
                .formatted(detailColumn, table),
            row -> Map.entry(row.getString(5), read(row, row.getString(3))),
            (Object) domains.keySet().toArray(String[]::new))) {
      Objects.requireNonNull(domains.get(each.getKey())).accept(List.of(each.getValue()));
    }
  }

  /** Reads one domain's rows as they are asked for. */
  class Loader implements RowLoader<T> {
    final String domain;

    Loader(String domain) {
      this.domain = domain;
    }

    @Override
    public Found<T> withKeys(Collection<String> keys) {
      String[] wanted = keys.toArray(String[]::new);
      return select(
          """
          select * from %1$s where domain = ? and position < %2$d and key = any (?::text[])
          union all
          select found.* from unnest(?::text[]) as wanted (name), lateral (
            select * from %1$s
            where domain || ' ' || key = ? || ' ' || wanted.name and position >= %2$d limit 1) found"""
              .formatted(table, FIRST_INDEXED),
          "position",
          domain,
          wanted,
          wanted,
          domain);
    }

    @Override
    public List<T> after(long position, int limit) {
      return select(
              "select * from %s where domain = ? and position > ? order by position limit ?"
                  .formatted(table),
              "position",
              domain,
              position,
              limit)
          .rows();
    }
  }

  /** Runs a query for whole rows, and reads the first that fit one statement's bytes. */
  final RowLoader.Found<T> select(String query, String order, Object... values) {
    String bounded =
        """
        select key, position, case when fits then state end, case when fits then %1$s end
        from (
          select *, coalesce(sum(octet_length(state) + coalesce(octet_length(%1$s), 0))
            over (order by %2$s rows between unbounded preceding and 1 preceding), 0) < %3$d as fits
          from (%4$s) matching) sized
        order by %2$s"""
            .formatted(detailColumn, order, MAX_STATEMENT_BYTES, query);
    List<T> rows = new ArrayList<>();
    Set<String> skipped = new HashSet<>();
    try {
      Sql.list(
          connection,
          bounded,
          row -> {
            String state = row.getString(3);
            return state == null ? skipped.add(row.getString(1)) : rows.add(read(row, state));
          },
          values);
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
    rows.forEach(row -> bytesReadOnDemand += Objects.requireNonNull(stored.get(row)).length());
    return new RowLoader.Found<>(rows, skipped);
  }

  /** Queues the writes that a domain's rows need. */
  final Difference compare(String domain, LazyRows<T> rows) {
    int queued = added.size() + changed.size() + removed.size();
    long growth = 0;
    for (T row : rows.removed()) {
      Json before = stored.get(row);
      if (before != null) {
        removed.add(new Write<>(domain, row, before));
        growth -= before.length();
      }
    }
    for (T row : rows.inMemory()) {
      Json before = stored.get(row);
      Json json = encode(row);
      if (!json.equals(before)) {
        (before == null ? added : changed).add(new Write<>(domain, row, json));
        growth += json.length() - (before == null ? 0 : before.length());
      }
    }
    return new Difference(added.size() + changed.size() + removed.size() > queued, growth);
  }

  /** Carries out the queued writes. */
  final void flush() throws SQLException {
    if (!removed.isEmpty()) {
      Sql.update(
          connection,
          """
          delete from %s t using unnest(?::text[], ?::int8[]) as gone (domain, position)
          where t.domain = gone.domain and t.position = gone.position"""
              .formatted(table),
          texts(removed, Write::domain),
          positions(removed));
    }
    for (List<Write<T>> some : statements(added)) {
      insert(some);
    }
    for (List<Write<T>> some : statements(changed)) {
      update(some);
    }
  }

  final String[] texts(List<Write<T>> rows, Function<Write<T>, @Nullable String> cell) {
    return rows.stream().map(cell).toArray(String[]::new);
  }

  final long[] positions(List<Write<T>> rows) {
    return rows.stream().mapToLong(each -> each.row().position()).toArray();
  }

  private List<List<Write<T>>> statements(List<Write<T>> rows) {
    return BoundedBatches.of(
        rows, Integer.MAX_VALUE, MAX_STATEMENT_BYTES, each -> each.json().length());
  }

  private T read(ResultSet result, String state) throws SQLException {
    Json json = new Json(state, result.getString(4));
    T row = decode(result.getString(1), result.getLong(2), json);
    stored.put(row, json);
    return row;
  }
}
