package org.sitemeta.index.api.deadletters;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.DeadLetter;
import org.sitemeta.schemas.MalformedMessageException;
import org.sitemeta.schemas.Topic;

/** Reads the letters of some ranges in order, a poll at a time. */
final class DeadLetterReader implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final String topic;
  private final Codec<DeadLetter> codec;
  private final Consumer<byte[], byte[]> consumer;
  private final Deque<OffsetRange> ranges;

  /** A letter, and the message that carries it. */
  record Found(ConsumerRecord<byte[], byte[]> message, DeadLetter letter) {
    DeadLetterId id() {
      return new DeadLetterId(message.partition(), message.offset());
    }
  }

  DeadLetterReader(KafkaClients broker, List<OffsetRange> ranges) {
    this.ranges = new ArrayDeque<>(ranges);
    topic = broker.topic(Topic.DEAD_LETTERS);
    codec = Codec.deadLetters(broker.schemaIds());
    consumer = broker.consumer(null, Map.of("fetch.max.wait.ms", 50, "max.poll.records", 2_000));
  }

  boolean hasMore() {
    return !ranges.isEmpty();
  }

  /** Returns the next letters: perhaps none, where they have expired meanwhile. */
  List<Found> next() {
    try {
      return poll(ranges.element());
    } catch (KafkaException e) {
      throw OpenDeadLetters.kafkaUnavailable(e);
    }
  }

  @Override
  public void close() {
    consumer.close();
  }

  private List<Found> poll(OffsetRange first) {
    TopicPartition partition = new TopicPartition(topic, first.partition());
    if (!consumer.assignment().contains(partition)) {
      consumer.assign(List.of(partition));
      consumer.seek(partition, first.from());
    } else if (consumer.position(partition, TIMEOUT) < first.from()) {
      consumer.seek(partition, first.from());
    }
    List<Found> found = new ArrayList<>();
    long before = consumer.position(partition, TIMEOUT);
    for (ConsumerRecord<byte[], byte[]> message : consumer.poll(TIMEOUT)) {
      dropRangesBefore(partition, message.offset());
      if (hasMore()
          && new DeadLetterId(message.partition(), message.offset()).isIn(ranges.element())) {
        found.add(new Found(message, decode(message)));
      }
    }
    long after = consumer.position(partition, TIMEOUT);
    if (after == before) {
      throw new TimeoutException("no answer in " + TIMEOUT.toSeconds() + " s");
    }
    dropRangesBefore(partition, after);
    return found;
  }

  private void dropRangesBefore(TopicPartition partition, long offset) {
    while (hasMore()
        && ranges.element().partition() == partition.partition()
        && ranges.element().to() <= offset) {
      ranges.remove();
    }
  }

  /** Junk on this topic too is shown, and can be discarded. */
  private DeadLetter decode(ConsumerRecord<byte[], byte[]> message) {
    try {
      return codec.decode(message.value());
    } catch (MalformedMessageException e) {
      return new DeadLetter(
          topic,
          message.partition(),
          message.offset(),
          "not a dead letter: " + e.getMessage(),
          null,
          false,
          List.of(),
          "",
          Instant.ofEpochMilli(message.timestamp()));
    }
  }
}
