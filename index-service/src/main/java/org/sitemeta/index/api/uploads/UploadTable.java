package org.sitemeta.index.api.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.store.database.Sql;

/** Reads and writes the rows of uploads. Only a hash of an upload's secret is stored. */
final class UploadTable {
  /** What a line's row and its index entries take, besides its text. */
  private static final int BYTES_A_LINE = 200;

  /** An upload with lines that wait, and the position up to which those were last checked. */
  record Unfinished(long id, int checkedUpTo) {}

  private UploadTable() {}

  static long sizeOf(UploadDraft draft) {
    return draft.content().bytes().remaining()
        + draft.lines().stream().mapToLong(UploadTable::sizeOf).sum();
  }

  private static long sizeOf(UploadDraft.Line line) {
    int target = line.entry() == null ? 0 : line.entry().submission().getTarget().length();
    return (long) BYTES_A_LINE + line.text().length() + target;
  }

  static long totalSize(Connection connection) throws SQLException {
    return Sql.one(connection, "select sum(size) from upload", row -> row.getLong(1));
  }

  static long insert(
      Connection connection,
      String secret,
      UploadDraft draft,
      Instant expiresAt,
      @Nullable String opensSite)
      throws SQLException {
    String column = draft.content().column();
    return Sql.one(
        connection,
        """
        insert into upload
          (secret_hash, name, notes, expires_at, opens_site, size, content, site_column, sheet)
        values (sha256(?), ?, ?::text[], ?, ?, ?, ?, ?, ?) returning id""",
        row -> row.getLong(1),
        secret.getBytes(UTF_8),
        UploadDraft.storable(draft.name()),
        draft.notes().stream().map(UploadDraft::storable).toArray(String[]::new),
        expiresAt,
        opensSite,
        sizeOf(draft),
        draft.content().array(),
        column == null ? null : column.replace("\0", ""),
        draft.content().sheet());
  }

  static Optional<Upload> find(Connection connection, String secret, Instant now)
      throws SQLException {
    return Sql.list(
            connection,
            """
            select id, name, notes, expires_at, opens_site from upload
            where secret_hash = sha256(?) and expires_at > ?""",
            row ->
                new Upload(
                    row.getLong(1),
                    row.getString(2),
                    List.of((String[]) row.getArray(3).getArray()),
                    row.getTimestamp(4).toInstant(),
                    row.getString(5)),
            secret.getBytes(UTF_8),
            now)
        .stream()
        .findAny();
  }

  static Optional<UploadContent> content(Connection connection, long id) throws SQLException {
    return Sql.list(
            connection,
            "select content, site_column, sheet from upload where id = ?",
            row ->
                new UploadContent(
                    ByteBuffer.wrap(row.getBytes(1)), row.getString(2), row.getString(3)),
            id)
        .stream()
        .findAny();
  }

  static void delete(Connection connection, long id) throws SQLException {
    Sql.update(connection, "delete from upload where id = ?", id);
    Sql.update(connection, "delete from upload_line where upload = ?", id);
  }

  /** Deletes a few of the uploads that have expired, and returns how many. */
  static int deleteExpired(Connection connection, Instant now) throws SQLException {
    List<Long> expired =
        Sql.list(
            connection,
            "select id from upload where expires_at <= ? limit 20 for update skip locked",
            row -> row.getLong(1),
            now);
    for (long id : expired) {
      delete(connection, id);
    }
    return expired.size();
  }

  /** Takes the unfinished uploads that were checked longest ago, so that replicas take turns. */
  static List<Unfinished> takeUnfinished(Connection connection, int limit) throws SQLException {
    return Sql.list(
        connection,
        """
        update upload set checked_at = now() where id = any (array(
          select id from upload where waiting order by checked_at limit ? for update skip locked))
        returning id, checked_up_to""",
        row -> new Unfinished(row.getLong(1), row.getInt(2)),
        limit);
  }

  /** Locks an upload against its deletion and other replicas, before its lines are changed. */
  static void markChecked(Connection connection, long id, int upTo) throws SQLException {
    Sql.update(connection, "update upload set checked_up_to = ? where id = ?", upTo, id);
  }

  static void finishIfNoneWaits(Connection connection, long id) throws SQLException {
    Sql.update(
        connection,
        """
        update upload set waiting = false where id = ?
          and not exists (select from upload_line where upload = id and result = 'WAITING')""",
        id);
  }
}
