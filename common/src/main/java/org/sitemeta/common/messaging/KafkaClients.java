package org.sitemeta.common.messaging;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.SchemaIds;
import org.sitemeta.schemas.Topic;

/**
 * A service's way to Kafka. Nothing connects until it is used, so services start in any order.
 *
 * <p>A client's properties are our defaults, then the caller's tuning, then the operator's, then
 * those that delivery depends on, which nobody may change.
 */
@Singleton
public final class KafkaClients implements AutoCloseable {
  /** A quarter of the buffer: a producer may write two topics, and have batches in flight. */
  private static final int ALL_BATCHES_BYTES = 8 << 20;

  /** An operator who makes the topics may upgrade before making the newer ones. */
  private static final List<Topic> REQUIRED_TOPICS =
      Arrays.stream(Topic.values())
          .filter(topic -> topic != Topic.PROFILES && topic != Topic.ARCHIVES)
          .toList();

  private final KafkaSettings settings;
  private final ClientPlugins plugins;
  private final SchemaIds schemaIds;
  private final Object topicLock = new Object();
  private volatile boolean topicsReady;
  private volatile int partitions;
  private volatile int maxMessageBytes;
  private @Nullable Admin admin;
  private @Nullable Producer<byte[], byte[]> shared;
  private @Nullable Producer<byte[], byte[]> batching;

  public KafkaClients(Settings settings) {
    plugins = new ClientPlugins(settings);
    this.settings = plugins.withPlugins(() -> KafkaSettings.from(settings));
    maxMessageBytes = this.settings.maxMessageBytes();
    partitions = this.settings.partitions();
    schemaIds = RegistrySettings.schemaIds(settings, this.settings.prefix());
    // Properties that contradict each other stop the start, not the first use.
    create(() -> new ConsumerConfig(consumerConfig("check", Map.of())));
    create(() -> new ProducerConfig(producerConfig(Map.of())));
  }

  public String topic(Topic topic) {
    return topic.named(settings.prefix());
  }

  /** Returns a group id or transactional id under the prefix. */
  public String id(String name) {
    return settings.prefix() + name;
  }

  public SchemaIds schemaIds() {
    return schemaIds;
  }

  /**
   * Returns a producer's batch size, such that one fits a message, and one for each partition the
   * buffer.
   */
  public int batchBytes(int wanted) {
    int most = Math.min(maxMessageBytes - TopicSpec.ENVELOPE, ALL_BATCHES_BYTES / partitions);
    return Math.max(16 << 10, Math.min(wanted, most));
  }

  /**
   * Returns the size of the largest value that the documents topic takes. {@link #ensureTopics} may
   * lower it.
   */
  public int maxMessageBytes() {
    return maxMessageBytes;
  }

  /**
   * Makes the missing topics and checks the others, and registers their schemas, once.
   *
   * @throws TransientFailureException if Kafka does not answer
   * @throws java.io.UncheckedIOException if the schema registry does not
   * @throws org.sitemeta.common.settings.SettingException if a topic's settings would lose data
   */
  public void ensureTopics() {
    if (topicsReady) {
      return;
    }
    synchronized (topicLock) {
      if (!topicsReady) {
        TopicCheck found = setUp(REQUIRED_TOPICS);
        partitions = found.mostPartitions();
        maxMessageBytes = found.maxMessageBytes();
        topicsReady = true;
      }
    }
  }

  /** As {@link #ensureTopics}, for a topic without which all else works. It asks each time. */
  public void ensureOptionalTopic(Topic topic) {
    ensureTopics();
    setUp(List.of(topic));
  }

  private TopicCheck setUp(List<Topic> topics) {
    TopicCheck found = new TopicSetup(admin(), settings, topics).run();
    topics.forEach(schemaIds::idOf);
    return found;
  }

  /** Returns a new consumer, which the caller commits and closes. A null group means none. */
  public Consumer<byte[], byte[]> consumer(@Nullable String group, Map<String, Object> tuning) {
    return create(() -> new KafkaConsumer<>(consumerConfig(group, tuning)));
  }

  /** Returns a new producer, which the caller closes. */
  public Producer<byte[], byte[]> producer(Map<String, Object> tuning) {
    return create(() -> new KafkaProducer<>(producerConfig(tuning)));
  }

  /** Returns the service's one plain producer, which callers must not close. */
  public synchronized Producer<byte[], byte[]> sharedProducer() {
    if (shared == null) {
      shared = producer(Map.of());
    }
    return shared;
  }

  /** As {@link #sharedProducer}, but it gathers messages into few requests until it is flushed. */
  public synchronized Producer<byte[], byte[]> batchProducer() {
    if (batching == null) {
      batching = producer(Map.of("linger.ms", 1_000, "batch.size", batchBytes(512 << 10)));
    }
    return batching;
  }

  /** Returns the service's one admin client, which callers must not close. */
  public synchronized Admin admin() {
    if (admin == null) {
      Map<String, Object> defaults =
          Map.of("request.timeout.ms", 10_000, "default.api.timeout.ms", 10_000);
      admin = create(() -> Admin.create(config(defaults, AdminClientConfig.configNames())));
    }
    return admin;
  }

  @PreDestroy
  @Override
  public synchronized void close() {
    if (shared != null) {
      shared.close(Duration.ofSeconds(2));
    }
    if (batching != null) {
      batching.close(Duration.ofSeconds(2));
    }
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }

  private <T> T create(Supplier<T> client) {
    try {
      return plugins.withPlugins(client);
    } catch (KafkaException e) {
      Throwable root = e;
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        root = cause;
        // The brokers' names may not resolve yet.
        if (cause instanceof ConfigException
            && !String.valueOf(cause.getMessage()).contains("No resolvable bootstrap")) {
          throw new SettingException("KAFKA_*: " + cause.getMessage());
        }
      }
      // Kafka's own message says only which client it failed to make.
      throw new KafkaException(e.getMessage() + ": " + root, e);
    }
  }

  private Map<String, Object> consumerConfig(@Nullable String group, Map<String, Object> tuning) {
    Map<String, Object> defaults = new HashMap<>();
    if (!settings.usesConsumerProtocol()) {
      defaults.put("session.timeout.ms", 15_000);
      defaults.put("heartbeat.interval.ms", 2_000);
      defaults.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
    }
    if (group != null) {
      // A fetch ends with the first message, so a long wait only makes idleness cheaper.
      defaults.put("fetch.max.wait.ms", 1_000);
    }
    defaults.put("fetch.max.bytes", 16 << 20);
    defaults.put("receive.buffer.bytes", -1);
    defaults.putAll(tuning);
    Map<String, Object> config = config(defaults, ConsumerConfig.configNames());
    config.put("key.deserializer", ByteArrayDeserializer.class);
    config.put("value.deserializer", ByteArrayDeserializer.class);
    config.put("enable.auto.commit", false);
    config.put("auto.offset.reset", "earliest");
    config.put("isolation.level", "read_committed");
    config.put("allow.auto.create.topics", false);
    config.remove("group.id");
    config.remove("group.instance.id");
    if (group != null) {
      config.put("group.id", id(group));
      if (settings.member() != null) {
        config.put("group.instance.id", settings.member());
      }
    }
    return config;
  }

  private Map<String, Object> producerConfig(Map<String, Object> tuning) {
    Map<String, Object> defaults = new HashMap<>();
    defaults.put("compression.type", "lz4");
    defaults.put("linger.ms", 5);
    defaults.put("batch.size", batchBytes(256 << 10));
    defaults.put("max.block.ms", 15_000);
    defaults.put("request.timeout.ms", 15_000);
    defaults.put("delivery.timeout.ms", 45_000);
    defaults.put("send.buffer.bytes", -1);
    defaults.put("buffer.memory", (long) Math.max(32 << 20, settings.maxMessageBytes() * 2));
    if (tuning.containsKey("transactional.id")) {
      // A broker turns a transaction's first batch away while it completes the last transaction.
      // A second batch that is on its way by then arrives out of sequence.
      defaults.put("max.in.flight.requests.per.connection", 1);
    }
    defaults.putAll(tuning);
    Map<String, Object> config = config(defaults, ProducerConfig.configNames());
    config.put("key.serializer", ByteArraySerializer.class);
    config.put("value.serializer", ByteArraySerializer.class);
    config.put("acks", "all");
    config.put("enable.idempotence", true);
    config.put("max.request.size", settings.maxMessageBytes() + TopicSpec.ENVELOPE);
    config.compute("transactional.id", (name, operators) -> tuning.get(name));
    return config;
  }

  private Map<String, Object> config(Map<String, Object> defaults, Set<String> names) {
    Map<String, Object> config = new HashMap<>(defaults);
    config.put("metric.reporters", "");
    config.put("enable.metrics.push", false);
    config.putAll(settings.clientFor(names));
    return config;
  }
}
