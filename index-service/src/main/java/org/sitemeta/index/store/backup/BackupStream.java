package org.sitemeta.index.store.backup;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.database.SqlErrors;

/**
 * The bytes of a backup, made as they are read. All tables come from one snapshot, and no writer
 * waits for it. One thread reads; any may close it, which ends the snapshot.
 */
public final class BackupStream extends InputStream {
  private static final int CHUNK_BYTES = 64 << 10;

  private final Connection snapshot;
  private final Iterator<BackupManifest.Table> tables;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private final ZipOutputStream zip = new ZipOutputStream(buffer);
  private final OutputStream entry = new BufferedOutputStream(zip, CHUNK_BYTES);
  private ByteArrayInputStream chunk = new ByteArrayInputStream(new byte[0]);
  private @Nullable CopyOut rows;
  private boolean finished;

  private BackupStream(Connection snapshot) throws SQLException, IOException {
    this.snapshot = snapshot;
    // The server ends the snapshot of a reader that has stopped, within a table or between two.
    Sql.update(
        snapshot,
        "set tcp_user_timeout = '2min'; set idle_in_transaction_session_timeout = '2min'");
    snapshot.setAutoCommit(false);
    snapshot.setReadOnly(true);
    snapshot.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    BackupManifest manifest = BackupManifest.read(snapshot);
    for (BackupManifest.Table table : manifest.tables()) {
      // A migration that rewrites a table would leave it empty to this snapshot.
      Sql.update(snapshot, "lock " + BackupManifest.quote(table.name()) + " in access share mode");
    }
    tables = manifest.tables().iterator();
    zip.setLevel(Deflater.BEST_SPEED);
    zip.putNextEntry(new ZipEntry(BackupManifest.ENTRY));
    zip.write(new ObjectMapper().writeValueAsBytes(manifest));
  }

  /** Takes the snapshot. */
  public static BackupStream open(Database database) throws IOException {
    try {
      Connection session = database.session("backup");
      try {
        return new BackupStream(session);
      } catch (SQLException | IOException | RuntimeException e) {
        session.close();
        throw e;
      }
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (chunk.available() == 0) {
      try {
        while (!finished && buffer.size() < CHUNK_BYTES) {
          advance();
        }
      } catch (SQLException e) {
        close();
        throw new IOException("the backup is cut off: " + e.getMessage(), e);
      }
      chunk = new ByteArrayInputStream(buffer.toByteArray());
      buffer.reset();
    }
    return chunk.read(target, offset, length);
  }

  /** Writes the next row, starts the next table, or ends the file. */
  private void advance() throws SQLException, IOException {
    byte[] row = rows == null ? null : rows.readFromCopy();
    if (row != null) {
      entry.write(row);
      return;
    }
    entry.flush();
    if (tables.hasNext()) {
      BackupManifest.Table table = tables.next();
      zip.putNextEntry(new ZipEntry(table.entry()));
      rows = snapshot.unwrap(PGConnection.class).getCopyAPI().copyOut(table.copy("to stdout"));
    } else {
      zip.close();
      snapshot.close();
      finished = true;
    }
  }

  @Override
  public void close() {
    try {
      // An orderly close would first read the rest of a table.
      snapshot.abort(Runnable::run);
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }
}
