package org.sitemeta.system.upgrade;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.sitemeta.schemas.Topic;

/**
 * Joins a service's consumer group and commits nothing, like a replica that hangs. Messages on the
 * partition that it is given stay unread while the service goes on.
 */
final class StalledConsumer implements AutoCloseable {
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final TopicPartition partition;
  private final int partitions;

  StalledConsumer(String kafka, String group, Topic topic) {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers",
            kafka,
            "group.id",
            Topic.DEFAULT_PREFIX + group,
            "enable.auto.commit",
            false,
            "partition.assignment.strategy",
            CooperativeStickyAssignor.class.getName(),
            "heartbeat.interval.ms",
            200,
            // The broker stops first, so after its restart the group waits this long for us.
            "session.timeout.ms",
            6_000);
    consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.subscribe(List.of(topic.named(Topic.DEFAULT_PREFIX)));
    await("a partition of " + topic)
        .pollInSameThread()
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> {
              consumer.poll(Duration.ofMillis(100));
              return !consumer.assignment().isEmpty();
            });
    partition = consumer.assignment().iterator().next();
    partitions = consumer.partitionsFor(partition.topic()).size();
  }

  /** Returns a domain whose messages go to the stalled partition. */
  String domainNamed(String prefix) {
    return IntStream.iterate(0, number -> number + 1)
        .mapToObj(number -> prefix + number + ".test")
        .filter(domain -> Topic.partitionOf(domain, partitions) == partition.partition())
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
