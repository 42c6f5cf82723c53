package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.backup.BackupFile;
import org.sitemeta.index.store.backup.BackupStream;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.testing.Servers;

class BackupIT {
  @TempDir static Path folder;
  private static Path backup;
  private static Map<String, List<String>> rowsAtTheSnapshot;

  @BeforeAll
  static void backUpWhileHarvestingGoesOn() throws Exception {
    backup = folder.resolve("backup.zip");
    try (Rig rig = new Rig(Map.of())) {
      rig.harvest("before.test/feed", "one", "two");
      rig.published("before.test");
      rig.sql("create table \"the operator's\" as select generate_series(1, 100000) n");

      try (InputStream stream = openWhileIdle(rig)) {
        rig.harvest("after.test/feed", "three");
        Files.copy(stream, backup);
      }
    }
  }

  @Test
  void everyTableIsRestoredAsItWasAtOneMoment() throws Exception {
    Map<String, String> empty = Servers.shared().newDatabaseSettings();
    try (BackupFile file = new BackupFile(backup)) {
      assertThat(file.loadInto(Settings.of(empty))).containsExactly("the operator's");
    }

    assertThat(rowsAtTheSnapshot.get("adjunct")).hasSize(2);
    assertThat(rows(empty)).isEqualTo(rowsAtTheSnapshot);
    try (Connection connection = connect(empty)) {
      String sound =
          """
          select restores_asked > restores_done
            and nextval('adjunct_version') > (select max(version) from adjunct) from control""";
      assertThat(Sql.list(connection, sound, row -> row.getBoolean(1))).containsExactly(true);
    }
  }

  @Test
  void aFileThatIsCutOffDamagedOrForeignIsRefusedWithTheCause() throws IOException {
    byte[] whole = Files.readAllBytes(backup);
    byte[] damaged = whole.clone();
    damaged[whole.length / 2] ^= 1;

    assertRefused(Arrays.copyOf(whole, whole.length - 100), "cut off");
    assertRefused(damaged, "is damaged");
    assertRefused(new byte[] {'P', 'G', 'D', 'M', 'P'}, "not a backup");
  }

  @Test
  void aLaterReleasesBackupIsRefused() throws IOException {
    Path later = Files.copy(backup, folder.resolve("later.zip"));
    try (FileSystem zip = FileSystems.newFileSystem(later)) {
      Path manifest = zip.getPath("manifest.json");
      Files.writeString(
          manifest, Files.readString(manifest).replace("Version\":\"", "Version\":\"99"));
    }

    try (BackupFile file = new BackupFile(later)) {
      assertThatThrownBy(() -> file.loadInto(Settings.of(Servers.shared().newDatabaseSettings())))
          .hasMessageContaining("needs a later release");
    }
  }

  /** Opens a backup between two equal readings of the tables, so that its rows are known. */
  private static InputStream openWhileIdle(Rig rig) throws Exception {
    while (true) {
      rowsAtTheSnapshot = rows(rig.settings);
      InputStream stream = BackupStream.open(rig.bean(Database.class));
      if (rows(rig.settings).equals(rowsAtTheSnapshot)) {
        return stream;
      }
      stream.close();
    }
  }

  private static void assertRefused(byte[] bytes, String cause) throws IOException {
    Path file = Files.write(folder.resolve("bad.zip"), bytes);
    assertThatThrownBy(() -> new BackupFile(file).close())
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }

  /** Leaves out the tables that a restore changes on purpose. */
  private static Map<String, List<String>> rows(Map<String, String> database) throws SQLException {
    String tables =
        """
        select tablename from pg_tables where schemaname = 'public' and tablename not in
          ('control', 'flyway_schema_history', 'former_terms', 'the operator''s')""";
    Map<String, List<String>> rows = new TreeMap<>();
    try (Connection connection = connect(database)) {
      for (String table : Sql.list(connection, tables, row -> row.getString(1))) {
        String all = "select t::text from " + table + " t order by 1";
        rows.put(table, Sql.list(connection, all, row -> row.getString(1)));
      }
    }
    return rows;
  }

  private static Connection connect(Map<String, String> database) throws SQLException {
    return DriverManager.getConnection(
        database.get("sitemeta.database.url"),
        database.get("sitemeta.database.user"),
        database.get("sitemeta.database.password"));
  }
}
