package org.sitemeta.common.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.schemas.Topic;

/** Makes the topics that are missing, and checks all for settings that would lose data. */
final class TopicSetup {
  /** Room for a message's key, headers and batch header. */
  static final int ENVELOPE = 64 << 10;

  /** Kafka's own default, which any adjunct, part of a result or dead letter fits. */
  private static final int SMALL_MESSAGE = 1 << 20;

  private final Admin admin;
  private final KafkaSettings settings;
  private final List<Topic> topics;

  TopicSetup(Admin admin, KafkaSettings settings, List<Topic> topics) {
    this.admin = admin;
    this.settings = settings;
    this.topics = topics;
  }

  /** Returns the most partitions that any of the topics has. */
  int run() {
    try {
      create();
      checkOnceKnown();
      return awaitLeaders();
    } catch (ExecutionException e) {
      throw new TransientFailureException(
          "cannot set up topics on " + settings + ": " + e.getCause(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TransientFailureException("interrupted while setting up topics", e);
    }
  }

  private void create() throws ExecutionException, InterruptedException {
    Set<String> present = admin.listTopics().names().get();
    List<NewTopic> missing = new ArrayList<>();
    for (Topic topic : topics) {
      if (!present.contains(name(topic))) {
        Optional<Short> copies =
            Optional.ofNullable(settings.replication()).map(Integer::shortValue);
        missing.add(
            new NewTopic(name(topic), Optional.of(partitionsFor(topic, present)), copies)
                .configs(config(topic)));
      }
    }
    for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
      try {
        creation.get();
      } catch (ExecutionException e) {
        // Replicas race to make the topics.
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
  }

  private int partitionsFor(Topic topic, Set<String> present)
      throws ExecutionException, InterruptedException {
    Topic twin = topic == Topic.RECORDS ? Topic.STATUSES : Topic.RECORDS;
    if (topic.compacted() && present.contains(name(twin))) {
      return partitions(twin);
    }
    return topic == Topic.DEAD_LETTERS ? 1 : settings.partitions();
  }

  private Map<String, String> config(Topic topic) {
    Map<String, String> config = new HashMap<>();
    config.put("cleanup.policy", topic.compacted() ? "compact" : "delete");
    config.put("max.message.bytes", Integer.toString(settings.maxMessageBytes() + ENVELOPE));
    switch (topic) {
      case RECORDS, STATUSES, PROFILES ->
          config.put("delete.retention.ms", millis(Duration.ofDays(30)));
      case DEAD_LETTERS -> config.put("retention.ms", millis(Duration.ofDays(30)));
      case SUBMISSIONS -> {
        config.put("retention.ms", millis(Duration.ofDays(30)));
        // A FORGET is ordered against other submissions by time, so one clock must give it.
        config.put("message.timestamp.type", "LogAppendTime");
        // A message is read whole, and a megabyte of text is already 70,000 targets.
        config.put("max.message.bytes", Integer.toString(2 * SMALL_MESSAGE));
      }
      case VISITS, DOCUMENTS, PARSED -> {
        // The index issues a visit again whose messages are lost, so these need not stay long.
        config.put("retention.ms", millis(Duration.ofHours(6)));
        config.put("segment.ms", millis(Duration.ofHours(1)));
      }
    }
    return config;
  }

  /** A broker learns of a new topic a moment after the controller has made it. */
  private void checkOnceKnown() throws ExecutionException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try {
        check();
        return;
      } catch (ExecutionException e) {
        if (attempt == 100 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
        Thread.sleep(50);
      }
    }
  }

  /**
   * A broker leads a new partition a moment after it says so. A producer's first batch may be
   * turned away then and its second taken, and the first is out of sequence until it expires.
   */
  private int awaitLeaders() throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> all = new HashMap<>();
    List<String> names = topics.stream().map(this::name).toList();
    int most = 1;
    for (var topic : admin.describeTopics(names).allTopicNames().get().values()) {
      most = Math.max(most, topic.partitions().size());
      topic.partitions().stream()
          .filter(each -> each.leader() != null)
          .forEach(
              each ->
                  all.put(new TopicPartition(topic.name(), each.partition()), OffsetSpec.latest()));
    }
    admin.listOffsets(all).all().get();
    return most;
  }

  private void check() throws ExecutionException, InterruptedException {
    Map<ConfigResource, Config> configs =
        admin.describeConfigs(topics.stream().map(this::resource).toList()).all().get();
    List<String> faults = new ArrayList<>();
    for (Topic topic : topics) {
      Config config = configs.getOrDefault(resource(topic), new Config(List.of()));
      String policy = topic.compacted() ? "compact" : "delete";
      if (!value(config, "cleanup.policy", policy).equals(policy)) {
        faults.add(name(topic) + " needs cleanup.policy=" + policy);
      }
      int needed = topic == Topic.DOCUMENTS ? settings.maxMessageBytes() : SMALL_MESSAGE;
      if (Long.parseLong(value(config, "max.message.bytes", "" + needed)) < needed) {
        faults.add(name(topic) + " needs max.message.bytes of at least " + needed);
      }
    }
    if (partitions(Topic.RECORDS) != partitions(Topic.STATUSES)) {
      faults.add(name(Topic.RECORDS) + " and " + name(Topic.STATUSES) + " need equal partitions");
    }
    if (!faults.isEmpty()) {
      throw new SettingException("topic settings would lose data: " + String.join("; ", faults));
    }
  }

  private int partitions(Topic topic) throws ExecutionException, InterruptedException {
    return admin.describeTopics(List.of(name(topic))).allTopicNames().get().values().stream()
        .mapToInt(description -> description.partitions().size())
        .sum();
  }

  private ConfigResource resource(Topic topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, name(topic));
  }

  private String name(Topic topic) {
    return topic.named(settings.prefix());
  }

  private static String value(Config config, String name, String fallback) {
    ConfigEntry entry = config.get(name);
    return entry == null || entry.value() == null ? fallback : entry.value();
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
