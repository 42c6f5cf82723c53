package org.sitemeta.index.search.maintenance;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.terms.ProfileTerms;
import org.sitemeta.index.terms.SearchEntry;
import org.sitemeta.index.terms.WordList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The tables whose terms can be made again, each under its name. */
enum RebuiltTable {
  ADJUNCT(List.of("domain", "adjunct_id"), "terms = ?, weights = ?") {
    @Override
    Columns columnsOf(byte[] body, WordList words) {
      SearchEntry entry = SearchEntry.of(BodyCodec.ADJUNCTS.decode(body), words);
      return new Columns(entry.terms(), List.of(entry.weights()));
    }
  },
  PROFILE(List.of("site"), "terms = ?") {
    @Override
    Columns columnsOf(byte[] body, WordList words) {
      return new Columns(ProfileTerms.of(BodyCodec.PROFILES.decode(body), words), List.of());
    }
  };

  static final int ROWS_PER_STEP = 500;

  private static final Logger LOG = LoggerFactory.getLogger(RebuiltTable.class);
  private static final int BYTES_PER_STEP = 4 << 20;
  private static final int FETCH_ROWS = 32;

  private final int keyColumns;
  private final String select;
  private final String update;

  /** A row's terms, and the values of the columns that go with them. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  record Columns(long[] terms, List<byte[]> others) {}

  RebuiltTable(List<String> key, String assignments) {
    String table = name().toLowerCase(Locale.ROOT);
    String columns = String.join(", ", key);
    String values = key.stream().map(column -> "?").collect(Collectors.joining(", "));
    keyColumns = key.size();
    select =
        """
        select %2$s, version, terms, body from %1$s
        where (%2$s) > (%3$s) and body is not null order by %2$s limit %4$d"""
            .formatted(table, columns, values, ROWS_PER_STEP);
    // A row that was written meanwhile has new terms already, or none if it was forgotten.
    update =
        "update %s set %s where (%s) = (%s) and version = ? and body is not null"
            .formatted(table, assignments, columns, values);
  }

  static String[] names() {
    return Arrays.stream(values())
        .map(table -> table.name().toLowerCase(Locale.ROOT))
        .toArray(String[]::new);
  }

  static RebuiltTable named(String table) {
    return valueOf(table.toUpperCase(Locale.ROOT));
  }

  abstract Columns columnsOf(byte[] body, WordList words);

  /** Does the next rows after a key. Returns the last one's key, or nothing at the table's end. */
  List<String> rebuild(Connection connection, List<String> after, WordList words)
      throws SQLException {
    List<String> key = new ArrayList<>();
    try (PreparedStatement reading = connection.prepareStatement(select);
        PreparedStatement writing = connection.prepareStatement(update)) {
      for (int i = 0; i < keyColumns; i++) {
        reading.setString(i + 1, after.get(i));
      }
      reading.setFetchSize(FETCH_ROWS);
      try (ResultSet row = reading.executeQuery()) {
        for (long bytes = 0; bytes < BYTES_PER_STEP && row.next(); ) {
          key.clear();
          for (int i = 0; i < keyColumns; i++) {
            key.add(row.getString(i + 1));
          }
          byte[] body = row.getBytes("body");
          bytes += body.length;
          addUpdate(writing, row, key, body, words);
        }
      }
      writing.executeBatch();
    }
    return key;
  }

  /** A row whose terms come out the same is not written. */
  private void addUpdate(
      PreparedStatement writing, ResultSet row, List<String> key, byte[] body, WordList words)
      throws SQLException {
    Columns made;
    try {
      made = columnsOf(body, words);
    } catch (RuntimeException e) {
      // One damaged row must not hold up all that follow.
      LOG.error("{} keeps its search terms, since its body cannot be read", key, e);
      return;
    }
    Long[] stored = (Long[]) row.getArray("terms").getArray();
    if (Arrays.equals(made.terms, Arrays.stream(stored).mapToLong(Long::longValue).toArray())) {
      return;
    }
    List<Object> values = new ArrayList<>();
    values.add(made.terms);
    values.addAll(made.others);
    values.addAll(key);
    values.add(row.getLong("version"));
    for (int i = 0; i < values.size(); i++) {
      writing.setObject(i + 1, values.get(i));
    }
    writing.addBatch();
  }
}
