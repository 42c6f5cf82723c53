package org.sitemeta.cli.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Folders;
import org.sitemeta.embedded.Ports;
import org.sitemeta.index.store.backup.BackupFile;

/** Makes a data folder's database from a backup. It appears whole or not at all. */
final class DatabaseRestore {
  private DatabaseRestore() {}

  /** Returns the tables that were left out. */
  static List<String> run(Path backup, Path database) {
    if (Files.exists(database)) {
      throw new CommandException(
          "%s holds a database already: move it away, or choose a new folder with --data"
              .formatted(database));
    }
    Path staging = database.resolveSibling(database.getFileName() + ".restoring");
    try (BackupFile file = open(backup)) {
      Folders.delete(staging);
      try {
        List<String> leftOut;
        try (EmbeddedPostgres server = new EmbeddedPostgres(staging, Ports.free()).start()) {
          leftOut = file.loadInto(Settings.of(settings(server)));
        }
        Files.move(staging, database, StandardCopyOption.ATOMIC_MOVE);
        return leftOut;
      } finally {
        Folders.delete(staging);
      }
    } catch (IOException | SQLException e) {
      throw new CommandException("cannot restore " + backup + ": " + e.getMessage(), e);
    }
  }

  /** Returns the settings that lead an index to a server. */
  static Map<String, String> settings(EmbeddedPostgres server) {
    return Map.of(
        IndexConfig.DATABASE_URL.property(), server.jdbcUrl(),
        IndexConfig.DATABASE_USER.property(), server.user(),
        IndexConfig.DATABASE_PASSWORD.property(), server.password());
  }

  private static BackupFile open(Path backup) {
    try {
      return new BackupFile(backup);
    } catch (IOException e) {
      throw CommandException.cannotRead(backup.toString(), e);
    }
  }
}
