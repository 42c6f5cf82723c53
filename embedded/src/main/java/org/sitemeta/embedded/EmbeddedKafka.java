package org.sitemeta.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka broker with its own KRaft controller, in this JVM and on loopback. It can be stopped and
 * started again, with the same data and port.
 */
public final class EmbeddedKafka implements AutoCloseable {
  private static final int NODE = 1;

  // Pinned, so that a newer library does not silently write a folder that an older one cannot read.
  private static final MetadataVersion METADATA_VERSION = MetadataVersion.IBP_4_1_IV1;

  private final Path folder;
  private final int port;
  private final Map<String, String> overrides;
  private @Nullable KafkaRaftServer server;

  /** Describes a broker, which {@link #start} starts. */
  public EmbeddedKafka(Path folder, int port) {
    this(folder, port, Map.of());
  }

  /** Describes a broker whose properties differ from the usual ones by {@code overrides}. */
  public EmbeddedKafka(Path folder, int port, Map<String, String> overrides) {
    this.folder = folder.toAbsolutePath();
    this.port = port;
    this.overrides = Map.copyOf(overrides);
  }

  /** Returns the overrides that make a broker demand SASL/PLAIN with this user and password. */
  public static Map<String, String> demandingSasl(String user, String password) {
    return Map.of(
        "listener.security.protocol.map",
        "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
        "sasl.enabled.mechanisms",
        "PLAIN",
        "sasl.mechanism.inter.broker.protocol",
        "PLAIN",
        "listener.name.client.plain.sasl.jaas.config",
        "org.apache.kafka.common.security.plain.PlainLoginModule required"
            + " username=\"%1$s\" password=\"%2$s\" user_%1$s=\"%2$s\";".formatted(user, password));
  }

  /** Names what to do last when a broker halts this JVM, as it does if it cannot write its log. */
  public static void beforeHalt(Runnable action) {
    Exit.setHaltProcedure(
        (status, message) -> {
          // Several of its threads may fail at once.
          synchronized (EmbeddedKafka.class) {
            try {
              action.run();
            } finally {
              Runtime.getRuntime().halt(status);
            }
          }
        });
  }

  public String bootstrapServers() {
    return Ports.LOOPBACK + ":" + port;
  }

  /** Starts the broker, unless it runs, and returns when it takes requests. */
  public synchronized EmbeddedKafka start() {
    if (server != null) {
      return this;
    }
    if (folder.toString().contains(",")) {
      throw new StartException("Kafka cannot keep data in a path with a comma: " + folder);
    }
    Ports.requireFree(port, "Kafka");
    try {
      if (!Files.exists(folder.resolve("meta.properties"))) {
        format();
      }
      server = new KafkaRaftServer(KafkaConfig.fromProps(properties(), false), Time.SYSTEM);
      server.startup();
      return this;
    } catch (Exception e) {
      stop();
      throw new StartException("Kafka did not start in " + folder + ": " + rootCause(e), e);
    }
  }

  /** Stops the broker, if it runs. */
  public synchronized void stop() {
    if (server != null) {
      server.shutdown();
      server.awaitShutdown();
      server = null;
    }
  }

  @Override
  public void close() {
    stop();
  }

  private void format() throws Exception {
    Files.createDirectories(folder);
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(NODE)
        .setClusterId(Uuid.randomUuid().toString())
        .setDirectories(List.of(folder.toString()))
        .setMetadataLogDirectory(folder.toString())
        .setControllerListenerName("CONTROLLER")
        .setReleaseVersion(METADATA_VERSION)
        .run();
  }

  private Properties properties() throws IOException {
    Properties properties = new Properties();
    try (var defaults = EmbeddedKafka.class.getResourceAsStream("broker.properties")) {
      properties.load(defaults);
    }
    String client = "CLIENT://" + bootstrapServers();
    String controller = Ports.LOOPBACK + ":" + Ports.free();
    properties.setProperty("node.id", String.valueOf(NODE));
    properties.setProperty("log.dirs", folder.toString());
    properties.setProperty("listeners", client + ",CONTROLLER://" + controller);
    properties.setProperty("advertised.listeners", client);
    properties.setProperty("controller.quorum.voters", NODE + "@" + controller);
    overrides.forEach(properties::setProperty);
    return properties;
  }

  private static Throwable rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootCause(cause);
  }
}
