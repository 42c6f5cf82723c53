package org.sitemeta.index.store.backup;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.database.Migrations;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ChangeLog;

/** A backup on disk, to check or to load. */
public final class BackupFile implements AutoCloseable {
  private final ZipFile zip;
  private final BackupManifest manifest;

  /** Reads the whole file, and throws with the cause unless it is a backup and undamaged. */
  public BackupFile(Path file) throws IOException {
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException e) {
      throw new IOException("it is not a backup of sitemeta's, or it is cut off", e);
    }
    try {
      verifyChecksums();
      manifest = readManifest();
    } catch (IOException e) {
      zip.close();
      throw e;
    }
  }

  /**
   * Fills an empty database, as a superuser. The index then migrates it further if need be, and
   * brings the topics in line with it.
   *
   * @return the tables that were left out because no migration makes them
   */
  public List<String> loadInto(Settings database) throws IOException, SQLException {
    try (Connection connection = Migrations.install(database, manifest.schemaVersion())) {
      connection.setAutoCommit(false);
      // The rows were consistent when they were read, so no trigger or foreign key need run.
      Sql.update(connection, "set local session_replication_role = replica");
      List<String> leftOut = loadTables(connection);
      for (BackupManifest.Sequence sequence : manifest.sequences()) {
        String name = BackupManifest.quote(sequence.name());
        Sql.update(connection, "select setval(to_regclass(?), ?)", name, sequence.lastValue());
      }
      if (manifest.tables().stream().anyMatch(table -> table.name().equals("profile_change"))) {
        ChangeLog.skipPositions(connection);
      }
      Sql.update(connection, "update control set restores_asked = restores_asked + 1");
      Sql.update(connection, "analyze");
      connection.commit();
      return leftOut;
    }
  }

  private List<String> loadTables(Connection connection) throws IOException, SQLException {
    List<String> known =
        BackupManifest.read(connection).tables().stream().map(BackupManifest.Table::name).toList();
    // Migrations put first rows into some.
    List<String> quoted = known.stream().map(BackupManifest::quote).toList();
    Sql.update(connection, "truncate " + String.join(", ", quoted) + " cascade");
    CopyManager copier = connection.unwrap(PGConnection.class).getCopyAPI();
    List<String> leftOut = new ArrayList<>();
    for (BackupManifest.Table table : manifest.tables()) {
      if (!known.contains(table.name())) {
        leftOut.add(table.name());
        continue;
      }
      try (InputStream rows = open(table.entry())) {
        copier.copyIn(table.copy("from stdin"), rows);
      }
    }
    return leftOut;
  }

  /** {@link ZipFile} itself checks none. */
  private void verifyChecksums() throws IOException {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        in.transferTo(OutputStream.nullOutputStream());
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("wrong checksum");
        }
      } catch (IOException e) {
        throw new IOException("its " + entry.getName() + " is damaged: " + e.getMessage(), e);
      }
    }
  }

  private BackupManifest readManifest() throws IOException {
    ObjectMapper json =
        new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    try (InputStream in = open(BackupManifest.ENTRY)) {
      BackupManifest read = json.readValue(in, BackupManifest.class);
      if (read.format() != BackupManifest.FORMAT) {
        throw new IOException(
            read.format() > BackupManifest.FORMAT
                ? "a later release of sitemeta wrote it"
                : "it is not a backup of sitemeta's");
      }
      return read;
    }
  }

  private InputStream open(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new IOException("it is not a backup of sitemeta's: it has no " + name);
    }
    return zip.getInputStream(entry);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
