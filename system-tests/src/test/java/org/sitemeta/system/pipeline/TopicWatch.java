package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Watches the committed messages that come to a topic from now on. */
final class TopicWatch implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final int MANY = 5_000;

  private final Up up;
  private final KafkaConsumer<String, byte[]> consumer;
  private final List<TopicPartition> partitions;
  private final Map<TopicPartition, Long> start;
  private final TreeMap<Long, Map<TopicPartition, Long>> history = new TreeMap<>();

  /** When the last message could first be read, and how many came. */
  record Arrival(long epochMillis, long messages) {}

  /** The topic is named without its prefix. */
  TopicWatch(Up up, String name) {
    String topic = "sitemeta." + name;
    this.up = up;
    consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                up.kafka,
                "isolation.level",
                "read_committed",
                "max.poll.records",
                10_000),
            new StringDeserializer(),
            new ByteArrayDeserializer());
    partitions =
        consumer.partitionsFor(topic).stream()
            .map(each -> new TopicPartition(topic, each.partition()))
            .toList();
    consumer.assign(partitions);
    start = consumer.endOffsets(partitions);
    start.forEach(consumer::seek);
  }

  /**
   * Waits until at least this many messages have come and the system has nothing left to do. Only
   * offsets are asked for, since reading the messages would take CPU from what is measured.
   */
  void awaitSettled(long expected) throws IOException, InterruptedException {
    long progressAt = System.currentTimeMillis();
    for (boolean done = false; !done; ) {
      // Asking takes CPU too, so it is rare until the end is near.
      boolean near = !history.isEmpty() && growth(history.lastEntry().getValue()) > expected * 0.7;
      Thread.sleep(near || expected < MANY ? 100 : 1_000);
      up.checkAlive();
      done =
          !history.isEmpty() && growth(history.lastEntry().getValue()) >= expected && isSettled();
      if (done) {
        // A commit's marker reaches the partitions after the producer has its answer.
        Thread.sleep(100);
      }
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      long now = System.currentTimeMillis();
      progressAt =
          (history.isEmpty() || ends.equals(history.lastEntry().getValue())) ? progressAt : now;
      history.put(now, ends);
      if (now - progressAt > PATIENCE.toMillis()) {
        throw new IllegalStateException("nothing more comes: " + up.stats());
      }
    }
  }

  /** Reads what came until the system settled, and throws unless it has exactly this many keys. */
  Arrival checkKeys(long expected) {
    Map<TopicPartition, Long> ends = history.lastEntry().getValue();
    Map<TopicPartition, Long> last = new HashMap<>();
    Set<String> keys = new HashSet<>();
    long messages = 0;
    while (partitions.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
      for (ConsumerRecord<String, byte[]> message : poll()) {
        last.put(new TopicPartition(message.topic(), message.partition()), message.offset());
        keys.add(message.key());
        messages++;
      }
    }
    if (keys.size() != expected) {
      throw new IllegalStateException("%d keys came, not %d".formatted(keys.size(), expected));
    }
    for (var then : history.entrySet()) {
      if (last.keySet().stream().allMatch(each -> then.getValue().get(each) > last.get(each))) {
        return new Arrival(then.getKey(), messages);
      }
    }
    throw new IllegalStateException("messages came after the system had settled");
  }

  /** Returns how far the topic's offsets have moved. */
  long growth() {
    return growth(consumer.endOffsets(partitions));
  }

  Iterable<ConsumerRecord<String, byte[]>> poll() {
    return consumer.poll(Duration.ofMillis(10));
  }

  @Override
  public void close() {
    consumer.close();
  }

  private long growth(Map<TopicPartition, Long> ends) {
    return partitions.stream().mapToLong(each -> ends.get(each) - start.get(each)).sum();
  }

  private boolean isSettled() throws IOException {
    var stats = up.stats();
    return stats.path("submissionBacklog").asInt(1)
            + stats.path("pendingDomains").asInt()
            + stats.path("unpublished").asInt()
        == 0;
  }
}
