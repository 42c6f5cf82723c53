package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** What {@code up} says when it cannot go on: a line or two, and no stack trace. */
class CutShortIT {
  private static final String WAITING = "select from pg_locks where not granted";

  @TempDir Path data;

  @Test
  void ctrlCDuringAMigrationStopsItQuietly() throws Exception {
    int port = Ports.free();
    try (Program up = new Program(Packaged.asForegroundJob(up("--postgres-port=" + port)));
        Connection rival = connect(port);
        Statement statement = rival.createStatement()) {
      // The migration that makes this table now waits for ours.
      rival.setAutoCommit(false);
      statement.execute("create table adjunct ()");
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () -> {
                try (ResultSet waiting = statement.executeQuery(WAITING)) {
                  return waiting.next();
                }
              });

      assertThat(Packaged.pressCtrlC(up)).isEqualTo(130);
      assertThat(up.errors()).contains("Stopping.").doesNotContain("Exception", "  at ");
    }
  }

  @Test
  void aDiskThatFillsUpIsNamedInOneLine() {
    List<String> ownMounts = List.of(Outside.program("unshare").toString(), "-rm");
    ProcessBuilder probe = new ProcessBuilder("mount", "-t", "tmpfs", "disk", data.toString());
    probe.command().addAll(0, ownMounts);
    if (Packaged.run(probe).exit() != 0) {
      throw Outside.missing("this user may not mount a small file system");
    }
    String script =
        """
        mount -t tmpfs -o size=200m disk "$0" || exit 9
        (for i in $(seq 600); do [ -e "$0/postgres/postgres.log" ] || sleep 0.1; done
          cat /dev/zero >"$0/filler") 2>/dev/null &
        exec "$@"
        """;
    ProcessBuilder command = up("--postgres-port=0");
    command.command().addAll(0, List.of("/bin/sh", "-c", script, data.toString()));
    command.command().addAll(0, ownMounts);

    Packaged.Run run = Packaged.run(command);

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.errors()).containsOnlyOnce("is full").doesNotContain("Exception", "ERROR");
  }

  private ProcessBuilder up(String option) {
    return Packaged.command(
        List.of("up", "--demo", "--data=" + data, "--port=0", "--kafka-port=0", option));
  }

  private Connection connect(int port) {
    String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    Path password = data.resolve("postgres/password");
    return await()
        .ignoreExceptions()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> DriverManager.getConnection(url, "sitemeta", Files.readString(password).strip()),
            connection -> true);
  }
}
