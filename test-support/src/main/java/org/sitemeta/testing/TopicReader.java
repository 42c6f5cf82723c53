package org.sitemeta.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.awaitility.Awaitility;

/** Reads a topic's committed messages from its beginning, in no group, and remembers them. */
public final class TopicReader implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final String topic;
  private final KafkaConsumer<String, byte[]> consumer;
  private final List<ConsumerRecord<String, byte[]>> messages = new ArrayList<>();

  /**
   * Prepares to read a topic, which need not exist yet.
   *
   * @param settings a service's settings: its {@code kafka.*} keys and its topic prefix count
   * @param name the topic without the prefix, such as {@code records}
   */
  public TopicReader(Map<String, String> settings, String name) {
    topic = settings.getOrDefault("sitemeta.topic-prefix", "sitemeta.") + name;
    Map<String, Object> properties = new HashMap<>();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith("kafka.")) {
            properties.put(key.substring("kafka.".length()), value);
          }
        });
    properties.put("isolation.level", "read_committed");
    properties.put("auto.offset.reset", "earliest");
    properties.put("allow.auto.create.topics", "false");
    properties.put("fetch.max.wait.ms", "50");
    consumer =
        new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** Returns every message that the topic has now. */
  public List<ConsumerRecord<String, byte[]>> all() {
    if (consumer.assignment().isEmpty()) {
      consumer.assign(
          consumer.partitionsFor(topic).stream()
              .map(partition -> new TopicPartition(topic, partition.partition()))
              .toList());
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (var end : consumer.endOffsets(consumer.assignment()).entrySet()) {
      while (consumer.position(end.getKey()) < end.getValue()) {
        if (System.nanoTime() - deadline > 0) {
          throw new AssertionError("cannot read to the end of " + end.getKey());
        }
        consumer.poll(Duration.ofMillis(50)).forEach(messages::add);
      }
    }
    return List.copyOf(messages);
  }

  /** Returns what compaction would leave: each key's last value, and no key that was removed. */
  public Map<String, byte[]> latest() {
    Map<String, byte[]> latest = new LinkedHashMap<>();
    all().forEach(message -> latest.put(message.key(), message.value()));
    latest.values().removeIf(Objects::isNull);
    return latest;
  }

  /** Waits until the topic has at least this many messages, and returns them all. */
  public List<ConsumerRecord<String, byte[]>> await(int count) {
    return await(all -> all.size() >= count);
  }

  /** Waits until the topic's messages meet the condition, and returns them. */
  public List<ConsumerRecord<String, byte[]>> await(
      Predicate<List<ConsumerRecord<String, byte[]>>> condition) {
    Awaitility.await("the messages of " + topic)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .atMost(PATIENCE)
        .until(() -> condition.test(all()));
    return List.copyOf(messages);
  }

  @Override
  public void close() {
    consumer.close();
  }
}
