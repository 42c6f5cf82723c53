package org.sitemeta.index.store;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.words.VocabularyWriter;
import org.sitemeta.index.terms.SearchEntry;
import org.sitemeta.index.terms.WordList;
import org.sitemeta.schemas.Adjunct;

/** Writes adjuncts together with what they are found by, inside the caller's transaction. */
public final class AdjunctTable {
  /** Keeps a statement's parameters small in memory, and far below PostgreSQL's 1 GB. */
  private static final int MAX_STATEMENT_BYTES = 8 << 20;

  private static final int USUAL_TERMS = 64;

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
    for (List<Row> some :
        BoundedBatches.of(rows, Integer.MAX_VALUE, MAX_STATEMENT_BYTES, row -> row.body.length)) {
      upsertAtOnce(connection, some);
    }
  }

  /** Removes the adjuncts with these keys, where there are any. */
  public static void delete(Connection connection, List<Key> keys) throws SQLException {
    if (!keys.isEmpty()) {
      Sql.update(
          connection,
          DELETE,
          keys.stream().map(Key::domain).toArray(String[]::new),
          keys.stream().map(Key::adjunctId).toArray(String[]::new));
    }
  }

  private static void upsertAtOnce(Connection connection, List<Row> rows) throws SQLException {
    int size = rows.size();
    String[] domains = new String[size];
    String[] ids = new String[size];
    long[] versions = new long[size];
    long[] hashes = new long[size];
    int[] firsts = new int[size];
    int[] lasts = new int[size];
    byte[][] weights = new byte[size][];
    String[] points = new String[size];
    String[] facets = new String[size];
    byte[][] bodies = new byte[size][];
    long[] terms = new long[USUAL_TERMS * size];
    var words = new WordList();
    int count = 0;
    for (int i = 0; i < size; i++) {
      Row row = rows.get(i);
      SearchEntry entry = SearchEntry.of(row.adjunct, words);
      long[] own = entry.terms();
      if (count + own.length > terms.length) {
        terms = Arrays.copyOf(terms, 2 * (count + own.length));
      }
      System.arraycopy(own, 0, terms, count, own.length);
      firsts[i] = count + 1;
      count += own.length;
      lasts[i] = count;
      domains[i] = row.adjunct.getDomain();
      ids[i] = row.adjunct.getAdjunctId();
      versions[i] = requireNonNull(row.adjunct.getVersion(), "version");
      hashes[i] = row.contentHash;
      weights[i] = entry.weights();
      points[i] = entry.points();
      facets[i] = entry.facets();
      // Those of pages repeat long URLs, and are most of a real store.
      bodies[i] =
          Formats.isOfPages(row.adjunct.getFormat()) ? BodyCodec.compress(row.body) : row.body;
    }
    Sql.update(
        connection,
        UPSERT,
        Arrays.copyOf(terms, count),
        domains,
        ids,
        versions,
        hashes,
        firsts,
        lasts,
        weights,
        points,
        facets,
        bodies);
    VocabularyWriter.add(connection, words);
  }
}
