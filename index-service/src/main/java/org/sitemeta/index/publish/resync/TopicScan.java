package org.sitemeta.index.publish.resync;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.schemas.Topic;

/** Reads a topic from its start to where it ends now, a poll at a time. */
final class TopicScan {
  /** What is done with each poll, also an empty one. */
  @FunctionalInterface
  interface Reader {
    void read(ConsumerRecords<byte[], byte[]> poll);
  }

  private TopicScan() {}

  static void run(KafkaClients broker, Topic topic, Reader reader) {
    String name = broker.topic(topic);
    try (Consumer<byte[], byte[]> consumer =
        broker.consumer(
            null,
            Map.of(
                "max.poll.records", 2_000, "fetch.max.bytes", 2 << 20, "fetch.max.wait.ms", 50))) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(name).stream()
              .map(each -> new TopicPartition(name, each.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      while (true) {
        List<TopicPartition> done =
            partitions.stream()
                .filter(p -> consumer.position(p) >= ends.getOrDefault(p, 0L))
                .toList();
        if (done.size() == partitions.size()) {
          return;
        }
        consumer.pause(done);
        reader.read(consumer.poll(Duration.ofMillis(200)));
      }
    }
  }
}
