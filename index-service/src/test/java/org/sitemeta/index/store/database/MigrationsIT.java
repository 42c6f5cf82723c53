package org.sitemeta.index.store.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.RepeatedTest;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.testing.Servers;

class MigrationsIT {
  private static final int REPLICAS = 4;

  @RepeatedTest(2)
  void replicasThatStartTogetherOnAnEmptyDatabaseAllGetItsSchema()
      throws InterruptedException, ExecutionException, SQLException {
    var database =
        new DatabaseSettings(Settings.withEnvironment(Servers.shared().newDatabaseSettings()));
    Callable<Boolean> replica =
        () -> {
          Migrations migrations = new Migrations(database);
          migrations.ensure();
          return migrations.isDone();
        };

    ExecutorService threads = Executors.newFixedThreadPool(REPLICAS);
    try {
      for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(REPLICAS, replica))) {
        assertThat(done.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }

    try (Connection connection = database.connect("test")) {
      int rows = Sql.one(connection, "select count(*) from control", row -> row.getInt(1));
      assertThat(rows).isEqualTo(1);
    }
  }
}
