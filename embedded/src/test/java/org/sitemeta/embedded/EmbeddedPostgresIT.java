package org.sitemeta.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresIT {
  @TempDir Path folder;

  @Test
  void itIsDurableGuardedAndKnowsUnicode() throws Exception {
    try (var postgres = new EmbeddedPostgres(folder.resolve("a b"), Ports.free()).start()) {
      assertThat(ask(postgres, "show fsync")).isEqualTo("on");
      assertThat(ask(postgres, "show synchronous_commit")).isEqualTo("on");
      assertThat(ask(postgres, "select lower('ÄЖ') || to_tsvector('simple', 'ÉTÉ')::text"))
          .isEqualTo("äж'été':1");
      assertThatThrownBy(() -> DriverManager.getConnection(postgres.jdbcUrl(), "sitemeta", "x"))
          .hasMessageContaining("password authentication failed");

      ask(postgres, "create table kept as select 'yes' as answer");
      postgres.crash();
      assertThat(ask(postgres.start(), "select answer from kept")).isEqualTo("yes");
    }
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @Test
  void aServerLeftInTheFolderIsStoppedButNoOtherProcess() throws Exception {
    try (var orphan = new EmbeddedPostgres(folder, Ports.free()).start();
        var next = new EmbeddedPostgres(folder, Ports.free())) {
      Path copy = Files.createDirectory(folder.resolve("copy"));
      Files.copy(folder.resolve("data/postmaster.pid"), copy.resolve("postmaster.pid"));
      new PidFile(copy).clear();
      assertThat(ask(orphan, "select 1")).isEqualTo("1");

      assertThat(ask(next.start(), "select 2")).isEqualTo("2");
      assertThat(orphan.onExit()).succeedsWithin(30, TimeUnit.SECONDS);
    }
  }

  @Test
  void rootRunsItAsAnotherUserUnderAFolderThatOnlyRootMayEnter() throws Exception {
    PostgresAccount nobody = PostgresAccount.forRoot().get(1);
    assumeTrue(PostgresAccount.currentUid() == 0 && nobody.works(), "needs root and setpriv");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    try (var postgres = new EmbeddedPostgres(folder.resolve("db"), Ports.free()).start(nobody)) {
      ask(postgres, "create extension pg_trgm; create table kept as select 'yes' as answer");
      assertThat(Folders.owner(folder.resolve("db/data"))).isEqualTo(nobody.uid());

      postgres.stop();
      assertThat(ask(postgres.start(), "select answer from kept")).isEqualTo("yes");
    }
  }

  private static String ask(EmbeddedPostgres postgres, String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(postgres.jdbcUrl(), postgres.user(), postgres.password());
        Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return "";
      }
      try (ResultSet rows = statement.getResultSet()) {
        return rows.next() ? rows.getString(1) : "";
      }
    }
  }
}
