package org.sitemeta.index.store.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/** Brings the schema up to date, once. Replicas that race wait on Flyway's lock. */
public final class Migrations {
  private final DatabaseSettings settings;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean done;

  Migrations(DatabaseSettings settings) {
    this.settings = settings;
  }

  /** Migrates an empty database as far as a backup's version, and returns a connection to it. */
  public static Connection install(Settings settings, String version) throws SQLException {
    DatabaseSettings database = new DatabaseSettings(settings);
    new Migrations(database).migrate(MigrationVersion.fromVersion(version));
    return database.connect("restore");
  }

  boolean isDone() {
    return done;
  }

  void ensure() {
    if (done) {
      return;
    }
    try {
      if (!lock.tryLock(30, TimeUnit.SECONDS)) {
        throw new TransientFailureException("PostgreSQL: the schema is not ready yet", null);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TransientFailureException("interrupted while waiting for the schema", e);
    }
    try {
      if (!done) {
        migrate(MigrationVersion.LATEST);
        done = true;
      }
    } finally {
      lock.unlock();
    }
  }

  private void migrate(MigrationVersion target) {
    HikariConfig config = new HikariConfig();
    settings.configure(config, "migration", 3, 0);
    try (HikariDataSource pool = new HikariDataSource(config)) {
      requireUnicode(pool);
      FluentConfiguration flyway =
          Flyway.configure(Migrations.class.getClassLoader())
              .dataSource(pool)
              .locations("classpath:org/sitemeta/index/migrations")
              .failOnMissingLocations(true)
              .placeholderReplacement(false)
              // The schema may already hold an operator's own tables or extensions.
              .baselineOnMigrate(true)
              .baselineVersion("0")
              .lockRetryCount(-1);
      if (!target.isPredefined()
          && Arrays.stream(flyway.load().info().all())
              .noneMatch(each -> target.equals(each.getVersion()))) {
        throw new SettingException(
            "schema version " + target + " needs a later release of sitemeta");
      }
      boolean first = !hasHistory(pool);
      try {
        flyway.target(target).load().migrate();
      } catch (FlywayException e) {
        if (!first) {
          throw e;
        }
        // Flyway decides on a baseline before it locks, and another replica may have begun since.
        flyway.load().migrate();
      }
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    } catch (FlywayException e) {
      RuntimeException fault = SqlErrors.of(e);
      throw fault instanceof TransientFailureException
          ? fault
          : new SettingException(
              "the database of %s cannot be migrated: %s"
                  .formatted(IndexConfig.DATABASE_URL.variable(), e.getMessage()));
    }
  }

  private static boolean hasHistory(HikariDataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return Sql.one(
          connection,
          "select to_regclass('flyway_schema_history') is not null",
          row -> row.getBoolean(1));
    }
  }

  private static void requireUnicode(HikariDataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      String encoding = Sql.one(connection, "show server_encoding", row -> row.getString(1));
      if (!encoding.equals("UTF8")) {
        throw new SettingException(
            "the database of %s is encoded in %s and must be in UTF8"
                .formatted(IndexConfig.DATABASE_URL.variable(), encoding));
      }
    }
  }
}
