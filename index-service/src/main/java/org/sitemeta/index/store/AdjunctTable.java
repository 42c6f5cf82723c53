package org.sitemeta.index.store;

import static java.util.Objects.requireNonNull;

import java.sql.Array;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.sitemeta.index.database.Sql;
import org.sitemeta.index.search.SearchEntry;
import org.sitemeta.schemas.Adjunct;

/** Writes adjuncts together with what they are found by, inside the caller's transaction. */
public final class AdjunctTable {
  /** Keeps a statement's parameters small in memory, and far below PostgreSQL's 1 GB. */
  private static final int MAX_STATEMENT_BYTES = 8 << 20;

  /** The terms of all rows travel as one array of numbers, which needs no parsing. */
  private static final String UPSERT =
      """
      insert into adjunct
        (domain, adjunct_id, version, content_hash, terms, weights, points, facets, body)
      select domain, adjunct_id, version, content_hash,
        (?::int8[])[first_term:last_term], weights, points::float8[], facets, body
      from unnest(?::text[], ?::text[], ?::int8[], ?::int8[],
          ?::int4[], ?::int4[], ?::bytea[], ?::text[], ?::text[], ?::bytea[])
        as incoming (domain, adjunct_id, version, content_hash,
          first_term, last_term, weights, points, facets, body)
      on conflict (domain, adjunct_id) do update set
        version = excluded.version, content_hash = excluded.content_hash, terms = excluded.terms,
        weights = excluded.weights, points = excluded.points, facets = excluded.facets,
        body = excluded.body""";

  private static final String DELETE =
      """
      delete from adjunct a using unnest(?::text[], ?::text[]) as gone (domain, adjunct_id)
      where a.domain = gone.domain and a.adjunct_id = gone.adjunct_id""";

  /**
   * An adjunct to store.
   *
   * @param adjunct with its version and the time of the change
   * @param body the same adjunct as the records topic carries it, with a bundled schema id
   */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared, and a copy would be waste.
  public record Row(Adjunct adjunct, long contentHash, byte[] body) {}

  /** The key of an adjunct. */
  public record Key(String domain, String adjunctId) {}

  private AdjunctTable() {}

  /** Adds the rows, or replaces those with the same keys. The keys must be distinct. */
  public static void upsert(Connection connection, List<Row> rows) throws SQLException {
    int start = 0;
    long bytes = 0;
    for (int end = 1; end <= rows.size(); end++) {
      bytes += rows.get(end - 1).body.length;
      if (bytes >= MAX_STATEMENT_BYTES || end == rows.size()) {
        upsertAtOnce(connection, rows.subList(start, end));
        start = end;
        bytes = 0;
      }
    }
  }

  /** Removes the adjuncts with these keys, where there are any. */
  public static void delete(Connection connection, List<Key> keys) throws SQLException {
    if (!keys.isEmpty()) {
      Sql.update(
          connection,
          DELETE,
          texts(connection, keys, Key::domain),
          texts(connection, keys, Key::adjunctId));
    }
  }

  private static void upsertAtOnce(Connection connection, List<Row> rows) throws SQLException {
    List<SearchEntry> entries = rows.stream().map(row -> SearchEntry.of(row.adjunct)).toList();
    int[] firsts = new int[entries.size()];
    int[] lasts = new int[entries.size()];
    long[] terms = new long[entries.stream().mapToInt(entry -> entry.terms().size()).sum()];
    int count = 0;
    for (int i = 0; i < entries.size(); i++) {
      firsts[i] = count + 1;
      for (long term : entries.get(i).terms()) {
        terms[count++] = term;
      }
      lasts[i] = count;
    }
    Sql.update(
        connection,
        UPSERT,
        terms,
        texts(connection, rows, row -> row.adjunct.getDomain()),
        texts(connection, rows, row -> row.adjunct.getAdjunctId()),
        numbers(connection, rows, row -> requireNonNull(row.adjunct.getVersion(), "version")),
        numbers(connection, rows, Row::contentHash),
        firsts,
        lasts,
        bytes(connection, entries, SearchEntry::weights),
        texts(connection, entries, SearchEntry::points),
        texts(connection, entries, SearchEntry::facets),
        bytes(connection, rows, Row::body));
  }

  private static <T> Array texts(Connection connection, List<T> rows, Function<T, String> cell)
      throws SQLException {
    return connection.createArrayOf("text", rows.stream().map(cell).toArray(String[]::new));
  }

  private static <T> Array bytes(Connection connection, List<T> rows, Function<T, byte[]> cell)
      throws SQLException {
    return connection.createArrayOf("bytea", rows.stream().map(cell).toArray(byte[][]::new));
  }

  private static <T> Array numbers(Connection connection, List<T> rows, ToLongFunction<T> cell)
      throws SQLException {
    return connection.createArrayOf(
        "int8", rows.stream().mapToLong(cell).boxed().toArray(Long[]::new));
  }
}
