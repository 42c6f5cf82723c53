package org.sitemeta.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** The servers in containers, which Testcontainers removes when the JVM ends. */
final class Docker {
  private Docker() {}

  static boolean answers() {
    return !Boolean.getBoolean("sitemeta.embedded")
        && seemsInstalled()
        && DockerClientFactory.instance().isDockerAvailable();
  }

  /** Testcontainers takes a second, and logs an error, to find that there is no engine. */
  private static boolean seemsInstalled() {
    String home = System.getProperty("user.home");
    return System.getenv("DOCKER_HOST") != null
        || Stream.of(
                "/var/run/docker.sock",
                System.getenv("XDG_RUNTIME_DIR") + "/docker.sock",
                home + "/.docker/run/docker.sock",
                home + "/.docker/desktop/docker.sock",
                home + "/.testcontainers.properties")
            .anyMatch(path -> Files.exists(Path.of(path)));
  }

  static String kafka() {
    KafkaContainer kafka =
        new KafkaContainer("apache/kafka:4.1.1")
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
            .withEnv("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "1000");
    kafka.start();
    return kafka.getBootstrapServers();
  }

  static Servers.Database postgres() {
    PostgreSQLContainer postgres =
        new PostgreSQLContainer("postgres:17.6")
            .withCommand("postgres", "-c", "max_connections=200", "-c", "jit=off");
    postgres.start();
    return new Servers.Database(
        postgres.getJdbcUrl(), postgres.getUsername(), postgres.getPassword());
  }
}
