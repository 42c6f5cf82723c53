package org.sitemeta.common.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.GroupType;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.Program;
import org.slf4j.LoggerFactory;

@TestMethodOrder(OrderAnnotation.class)
class ManagedKafkaIT {
  private static final String SECRET = "kafka.sasl.oauthbearer.client.credentials.client.secret";
  private static final List<String> LOG = new CopyOnWriteArrayList<>();
  private static final Logger ROOT = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  private static final AppenderBase<ILoggingEvent> CAPTURE =
      new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
          LOG.add(
              event.getFormattedMessage() + ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
      };

  @TempDir static Path folder;
  private static TokenEndpoint tokens;
  private static ManagedCluster cluster;

  @BeforeAll
  static void start() throws Exception {
    tokens = new TokenEndpoint();
    cluster = new ManagedCluster(folder, tokens.url("/keys"));
    CAPTURE.start();
    ROOT.addAppender(CAPTURE);
  }

  @AfterAll
  static void stop() {
    ROOT.detachAppender(CAPTURE);
    cluster.close();
    tokens.close();
  }

  @BeforeEach
  void clearLog() {
    LOG.clear();
  }

  @Test
  void underACapAndForbiddenSettingsTheTopicsGetWhatIsAllowed() throws Exception {
    try (KafkaClients first = clients("serverless");
        KafkaClients second = clients("serverless")) {
      first.ensureOptionalTopic(Topic.PROFILES);
      second.ensureTopics();

      assertThat(second.maxMessageBytes()).isEqualTo(8 << 20);
      assertThat(config(first, Topic.DOCUMENTS, "retention.ms")).isEqualTo("21600000");
      assertThat(config(first, Topic.RECORDS, "cleanup.policy")).isEqualTo("compact");
      assertThat(config(first, Topic.RECORDS, "max.message.bytes")).isEqualTo("2097152");
      assertThat(LOG).anyMatch(line -> line.contains("segment.ms"));
      assertThat(LOG).anyMatch(line -> line.contains("SITEMETA_MAX_MESSAGE_SIZE"));
      send(second, Topic.DOCUMENTS, new byte[second.maxMessageBytes() - 1_000]);
    }
  }

  @Test
  void aPolicyMayDemandOneSettingAndForbidAnother() {
    try (KafkaClients kafka = clients("demanding")) {
      kafka.ensureTopics();

      assertThat(kafka.maxMessageBytes()).isEqualTo(3_000_000);
    }
  }

  @Test
  void whereNothingCanBeSetTheDefaultsServeWithWarnings() {
    try (KafkaClients kafka = clients("bare")) {
      kafka.ensureTopics();

      assertThat(kafka.maxMessageBytes()).isEqualTo(1_048_588);
      assertThat(kafka.batchBytes(2 << 20)).isLessThan(1 << 20);
      assertThat(LOG).anyMatch(line -> line.contains("lacks message.timestamp.type"));
    }
  }

  @Test
  void aSettingThatCannotBeMetStopsTheStartWithItsName() {
    try (KafkaClients large = clients("serverless-2", "sitemeta.max-message-size", "9MiB");
        KafkaClients exact = clients("serverless-2", "sitemeta.max-message-size", "8MiB");
        KafkaClients wide = clients("narrow", "sitemeta.partitions", "2")) {
      assertThatThrownBy(large::ensureTopics)
          .isInstanceOf(SettingException.class)
          .hasMessageContainingAll("SITEMETA_MAX_MESSAGE_SIZE", "not in your plan");
      exact.ensureTopics();
      assertThatThrownBy(large::ensureTopics)
          .isInstanceOf(SettingException.class)
          .hasMessageContaining("SITEMETA_MAX_MESSAGE_SIZE");
      assertThatThrownBy(wide::ensureTopics)
          .isInstanceOf(SettingException.class)
          .hasMessageContainingAll("SITEMETA_PARTITIONS (2)", "not in your plan");
    }
  }

  @Test
  void theConsumerGroupProtocolReadsAndCommits() throws Exception {
    try (KafkaClients kafka = clients("open", "kafka.group.protocol", "consumer");
        Consumer<byte[], byte[]> consumer = kafka.consumer("reader", Map.of())) {
      kafka.ensureTopics();
      send(kafka, Topic.VISITS, new byte[] {7});

      consumer.subscribe(List.of(kafka.topic(Topic.VISITS)));
      await()
          .pollInSameThread()
          .atMost(Duration.ofMinutes(1))
          .until(() -> !consumer.poll(Duration.ofMillis(100)).isEmpty());
      consumer.commitSync();

      assertThat(kafka.admin().describeConsumerGroups(List.of("open.reader")).all().get().values())
          .allMatch(group -> group.type() == GroupType.CONSUMER);
    }
  }

  @Test
  void transactionsBackToBackSendNothingOutOfSequence() {
    try (KafkaClients kafka = clients("open")) {
      kafka.ensureTopics();
      try (Producer<byte[], byte[]> producer =
          kafka.producer(
              Map.of("transactional.id", "t", "batch.size", 1_000, "retry.backoff.ms", 1))) {
        producer.initTransactions();
        for (int i = 0; i < 40; i++) {
          producer.beginTransaction();
          for (int batch = 0; batch < 4; batch++) {
            var unused =
                producer.send(Messages.of(kafka.topic(Topic.STATUSES), 0, "k", new byte[2_000]));
          }
          producer.commitTransaction();
        }
      }
      assertThat(LOG).noneMatch(line -> line.contains("OutOfOrderSequence"));
    }
  }

  @Test
  void oauthNeedsOnlyTheEndpointAndTheCredentials() {
    try (KafkaClients right = oauthClients(SECRET, TokenEndpoint.SECRET);
        KafkaClients wrong = oauthClients(SECRET, "stale");
        KafkaClients none = oauthClients(SECRET, "")) {
      assertThatThrownBy(none::ensureTopics).isInstanceOf(SettingException.class);
      assertThatThrownBy(wrong::ensureTopics)
          .isInstanceOf(KafkaException.class)
          .hasMessageContaining("invalid_client");

      right.ensureTopics();
      assertThat(send(right, Topic.PARSED, new byte[] {7})).isZero();
    }
  }

  /** Sets up the topics, as a service does. */
  static final class Service {
    public static void main(String[] args) {
      try (KafkaClients kafka = new KafkaClients(Settings.withEnvironment(Map.of()))) {
        kafka.ensureTopics();
      }
    }
  }

  @Test
  void oauthWorksWithoutTheLibrariesThatOnlyABrokerHas() {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.contains("jose4j"))
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(
            java, "-XX:TieredStopAtLevel=1", "-cp", classPath, Service.class.getName());
    oauthSettings(SECRET, TokenEndpoint.SECRET)
        .forEach((name, value) -> command.environment().put(Setting.variableOf(name), value));

    try (Program service = new Program(command)) {
      assertThat(service.awaitExit()).as("%s", service).isZero();
    }
  }

  @Test
  void aLoginModuleComesFromTheOperatorsJar(@TempDir Path plugins) throws Exception {
    Path source =
        Files.writeString(
            plugins.resolve("CloudLogin.java"),
            """
            import org.apache.kafka.common.security.oauthbearer.*;
            public class CloudLogin extends OAuthBearerLoginModule {
              public static class Handler extends OAuthBearerLoginCallbackHandler {}
            }""");
    String classes = plugins.resolve("classes").toString();
    String kafkaJar =
        Path.of(Producer.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    run("javac", "-proc:none", "-cp", kafkaJar, "-d", classes, source.toString());
    run("jar", "cf", plugins.resolve("cloud.jar").toString(), "-C", classes, ".");

    try (KafkaClients kafka =
        oauthClients(
            "sitemeta.kafka.plugins", plugins.toString(),
            "kafka.sasl.login.callback.handler.class", "CloudLogin$Handler",
            "kafka.sasl.jaas.config", "CloudLogin required clientSecret=\"hunter2\";")) {
      kafka.ensureTopics();
      assertThat(send(kafka, Topic.DOCUMENTS, new byte[] {7})).isZero();
    }
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void threeCopiesNeedTwoInSyncAndLessIsWarnedOf() throws Exception {
    try (KafkaClients asked = clients("asked", "sitemeta.replication", "3");
        KafkaClients byDefault = clients("default", "sitemeta.replication", "")) {
      assertThatThrownBy(asked::ensureTopics)
          .isInstanceOf(TransientFailureException.class)
          .hasMessageContaining("SITEMETA_REPLICATION");
      cluster.addBroker();
      cluster.addBroker();
      NewTopic operators = new NewTopic("default.visits", 1, (short) 3);
      asked.admin().createTopics(List.of(operators)).all().get();

      asked.ensureTopics();
      assertThat(config(asked, Topic.RECORDS, "min.insync.replicas")).isEqualTo("2");
      assertThat(LOG).noneMatch(line -> line.contains("min.insync.replicas"));

      byDefault.ensureTopics();
      assertThat(config(byDefault, Topic.RECORDS, "min.insync.replicas")).isEqualTo("2");
      assertThat(LOG).anyMatch(line -> line.contains("lose messages of default.visits: use 3"));
    }
  }

  private static KafkaClients oauthClients(String... more) {
    return new KafkaClients(Settings.of(oauthSettings(more)));
  }

  private static Map<String, String> oauthSettings(String... more) {
    Map<String, String> settings = settings("oauth", more);
    settings.put("kafka.bootstrap.servers", cluster.oauthAddress);
    settings.put("kafka.security.protocol", "SASL_PLAINTEXT");
    settings.put("kafka.sasl.mechanism", "OAUTHBEARER");
    settings.put("kafka.sasl.oauthbearer.token.endpoint.url", tokens.url("/token"));
    settings.put("kafka.sasl.oauthbearer.client.credentials.client.id", TokenEndpoint.CLIENT);
    return settings;
  }

  private static KafkaClients clients(String prefix, String... more) {
    return new KafkaClients(Settings.of(settings(prefix, more)));
  }

  private static Map<String, String> settings(String prefix, String... more) {
    Map<String, String> settings = new HashMap<>();
    settings.put("kafka.bootstrap.servers", cluster.bootstrapServers());
    settings.put("sitemeta.topic-prefix", prefix + ".");
    settings.put("sitemeta.partitions", "1");
    settings.put("sitemeta.replication", "1");
    for (int i = 0; i < more.length; i += 2) {
      settings.put(more[i], more[i + 1]);
    }
    return settings;
  }

  /** Sends it uncompressed, as the fetcher does, and returns its offset. */
  private static long send(KafkaClients kafka, Topic topic, byte[] value) {
    try (Producer<byte[], byte[]> producer = kafka.producer(Map.of("compression.type", "none"))) {
      return Messages.await(producer.send(Messages.of(kafka.topic(topic), 0, "k", value))).offset();
    }
  }

  private static String config(KafkaClients kafka, Topic topic, String name) throws Exception {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, kafka.topic(topic));
    return kafka
        .admin()
        .describeConfigs(List.of(resource))
        .all()
        .get()
        .get(resource)
        .get(name)
        .value();
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
