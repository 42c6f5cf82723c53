package org.sitemeta.common.messaging;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.sitemeta.schemas.Topic;

/**
 * Asks Kafka how long a topic is, and how far a group has read it. Each failure is a {@link
 * TransientFailureException}, whose cause is Kafka's.
 */
public final class TopicOffsets {
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final KafkaClients kafka;
  private final String topic;
  private final int partitions;

  /** Looks up the topic's partitions. */
  public TopicOffsets(KafkaClients kafka, Topic topic) {
    this.kafka = kafka;
    this.topic = kafka.topic(topic);
    Map<String, TopicDescription> described =
        await(kafka.admin().describeTopics(List.of(this.topic)).allTopicNames());
    partitions = described.values().iterator().next().partitions().size();
  }

  public int partitions() {
    return partitions;
  }

  public Map<TopicPartition, Long> starts() {
    return offsets(OffsetSpec.earliest());
  }

  public Map<TopicPartition, Long> ends() {
    return offsets(OffsetSpec.latest());
  }

  /** Returns a group's commits in this topic. */
  public Map<TopicPartition, OffsetAndMetadata> commits(String group) {
    Map<TopicPartition, OffsetAndMetadata> commits =
        new HashMap<>(
            await(
                kafka
                    .admin()
                    .listConsumerGroupOffsets(kafka.id(group))
                    .partitionsToOffsetAndMetadata()));
    commits
        .entrySet()
        .removeIf(each -> each.getValue() == null || !each.getKey().topic().equals(topic));
    return commits;
  }

  /** Counts the messages before these ends that one of the groups has yet to commit. */
  public long unread(Map<TopicPartition, Long> ends, String... groups) {
    Map<TopicPartition, Long> read = new HashMap<>(ends);
    for (String group : groups) {
      Map<TopicPartition, OffsetAndMetadata> commits = commits(group);
      read.replaceAll(
          (partition, offset) -> {
            OffsetAndMetadata commit = commits.get(partition);
            return Math.min(offset, commit == null ? 0 : commit.offset());
          });
    }
    if (read.equals(ends)) {
      return 0;
    }
    // What has expired will never be read.
    starts().forEach((partition, start) -> read.merge(partition, start, Math::max));
    return ends.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - read.getOrDefault(end.getKey(), 0L)))
        .sum();
  }

  private Map<TopicPartition, Long> offsets(OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    for (int number = 0; number < partitions; number++) {
      asked.put(new TopicPartition(topic, number), which);
    }
    Map<TopicPartition, Long> offsets = new HashMap<>();
    await(kafka.admin().listOffsets(asked).all())
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }

  private <T> T await(KafkaFuture<T> answer) {
    try {
      return answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new TransientFailureException(
          "Kafka does not describe " + topic + ": " + e.getCause(), e.getCause());
    } catch (TimeoutException e) {
      throw new TransientFailureException("Kafka does not answer about " + topic, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TransientFailureException("interrupted while asking Kafka about " + topic, e);
    }
  }
}
