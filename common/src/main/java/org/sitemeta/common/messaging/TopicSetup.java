package org.sitemeta.common.messaging;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.schemas.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the topics that are missing, and checks all for settings that would lose data. */
final class TopicSetup {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

  private final Admin admin;
  private final KafkaSettings settings;
  private final List<Topic> topics;

  TopicSetup(Admin admin, KafkaSettings settings, List<Topic> topics) {
    this.admin = admin;
    this.settings = settings;
    this.topics = topics;
  }

  /** Returns a check that has no errors. */
  TopicCheck run() {
    try {
      createMissing();
      TopicCheck check = checkOnceKnown();
      if (!check.errors().isEmpty()) {
        throw new SettingException(
            "topic settings would lose data: " + String.join("; ", check.errors()));
      }
      awaitLeaders();
      check.warnings().forEach(LOG::warn);
      return check;
    } catch (ExecutionException e) {
      throw new TransientFailureException(
          "cannot set up topics on " + settings + ": " + e.getCause(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TransientFailureException("interrupted while setting up topics", e);
    }
  }

  private void createMissing() throws ExecutionException, InterruptedException {
    Set<String> present = admin.listTopics().names().get();
    for (Topic topic : topics) {
      if (!present.contains(name(topic))) {
        TopicSpec spec = TopicSpec.of(topic, settings);
        int partitions = partitionsFor(topic, present);
        new TopicCreator(admin, name(topic), spec, partitions, settings.replication()).create();
      }
    }
  }

  /** The compacted topics have equal counts, so that a domain has one partition number. */
  private int partitionsFor(Topic topic, Set<String> present)
      throws ExecutionException, InterruptedException {
    Topic other = topic == Topic.RECORDS ? Topic.STATUSES : Topic.RECORDS;
    if (topic.compacted() && present.contains(name(other))) {
      return Objects.requireNonNull(describe(List.of(other)).get(name(other))).partitions().size();
    }
    return topic == Topic.DEAD_LETTERS ? 1 : settings.partitions();
  }

  /** A broker learns of a new topic a moment after the controller has made it. */
  private TopicCheck checkOnceKnown() throws ExecutionException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try {
        return new TopicCheck(settings, states());
      } catch (ExecutionException e) {
        if (attempt == 100 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
        Thread.sleep(50);
      }
    }
  }

  private Map<Topic, TopicCheck.State> states() throws ExecutionException, InterruptedException {
    Map<ConfigResource, Config> configs =
        admin.describeConfigs(topics.stream().map(this::resource).toList()).all().get();
    Map<String, TopicDescription> descriptions = describe(topics);
    Map<Topic, TopicCheck.State> states = new EnumMap<>(Topic.class);
    for (Topic topic : topics) {
      Map<String, String> config = new HashMap<>();
      configs.getOrDefault(resource(topic), new Config(List.of())).entries().stream()
          .filter(entry -> entry.value() != null)
          .forEach(entry -> config.put(entry.name(), entry.value()));
      List<TopicPartitionInfo> partitions =
          Objects.requireNonNull(descriptions.get(name(topic))).partitions();
      int copies = partitions.stream().mapToInt(each -> each.replicas().size()).min().orElse(1);
      states.put(topic, new TopicCheck.State(partitions.size(), copies, config));
    }
    return states;
  }

  /**
   * A broker leads a new partition a moment after it says so. A producer's first batch may be
   * turned away then and its second taken, and the first is out of sequence until it expires.
   */
  private void awaitLeaders() throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> all = new HashMap<>();
    for (TopicDescription topic : describe(topics).values()) {
      topic.partitions().stream()
          .filter(each -> each.leader() != null)
          .forEach(
              each ->
                  all.put(new TopicPartition(topic.name(), each.partition()), OffsetSpec.latest()));
    }
    admin.listOffsets(all).all().get();
  }

  private Map<String, TopicDescription> describe(List<Topic> some)
      throws ExecutionException, InterruptedException {
    return admin.describeTopics(some.stream().map(this::name).toList()).allTopicNames().get();
  }

  private ConfigResource resource(Topic topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, name(topic));
  }

  private String name(Topic topic) {
    return topic.named(settings.prefix());
  }
}
