package org.sitemeta.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Folders;
import org.sitemeta.embedded.Ports;

/**
 * A real Kafka broker and a real PostgreSQL server for all the tests of a JVM: in containers where
 * Docker answers, else embedded. Each starts when first needed, and ends with the JVM.
 *
 * <p>A test that stops a server makes its own {@link EmbeddedKafka} or {@link EmbeddedPostgres}.
 */
public final class Servers {
  private static final Servers SHARED = new Servers();

  record Database(String url, String user, String password) {}

  private final AtomicInteger names = new AtomicInteger();
  private final Once<String> kafka =
      new Once<>(() -> Docker.answers() ? Docker.kafka() : embeddedKafka());
  private final Once<Database> postgres =
      new Once<>(() -> Docker.answers() ? Docker.postgres() : embeddedPostgres());

  private Servers() {}

  public static Servers shared() {
    return SHARED;
  }

  public String bootstrapServers() {
    return kafka.get();
  }

  /** Returns a service's settings, in a map to add to, with a fresh database and topic prefix. */
  public Map<String, String> newSettings() {
    var database = CompletableFuture.supplyAsync(this::newDatabaseSettings);
    Map<String, String> settings = newKafkaSettings();
    settings.putAll(database.join());
    return settings;
  }

  /** Returns settings with a fresh topic prefix, and starts no database. */
  public Map<String, String> newKafkaSettings() {
    return new HashMap<>(
        Map.of(
            "kafka.bootstrap.servers",
            bootstrapServers(),
            "sitemeta.topic-prefix",
            "test" + names.incrementAndGet() + ".",
            "sitemeta.partitions",
            "2",
            "sitemeta.http.port",
            "0"));
  }

  /** Returns the settings of a fresh database, and starts no broker. */
  public Map<String, String> newDatabaseSettings() {
    Database server = postgres.get();
    String name = "test" + names.incrementAndGet();
    try (Connection connection =
            DriverManager.getConnection(server.url(), server.user(), server.password());
        Statement statement = connection.createStatement()) {
      statement.execute("create database " + name);
    } catch (SQLException e) {
      throw new IllegalStateException("cannot create a database", e);
    }
    return new HashMap<>(
        Map.of(
            "sitemeta.database.url", server.url().replaceFirst("/[^/]*$", "/" + name),
            "sitemeta.database.user", server.user(),
            "sitemeta.database.password", server.password()));
  }

  private static String embeddedKafka() {
    Path folder = temporaryFolder();
    EmbeddedKafka broker = new EmbeddedKafka(folder, Ports.free());
    removeAtExit(broker::stop, folder);
    return broker.start().bootstrapServers();
  }

  private static Database embeddedPostgres() {
    Path folder = temporaryFolder();
    EmbeddedPostgres server = new EmbeddedPostgres(folder, Ports.free());
    removeAtExit(server::stop, folder);
    server.start();
    return new Database(server.jdbcUrl(), server.user(), server.password());
  }

  private static Path temporaryFolder() {
    try {
      return Files.createTempDirectory("sitemeta-test");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void removeAtExit(Runnable stop, Path folder) {
    Runnable remove =
        () -> {
          stop.run();
          try {
            Folders.delete(folder);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(remove));
  }

  private static final class Once<T> {
    private final Supplier<T> make;
    private @Nullable T value;

    Once(Supplier<T> make) {
      this.make = make;
    }

    synchronized T get() {
      if (value == null) {
        value = make.get();
      }
      return value;
    }
  }
}
