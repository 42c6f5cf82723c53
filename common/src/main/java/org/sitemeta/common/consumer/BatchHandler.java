package org.sitemeta.common.consumer;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.schemas.Topic;

/**
 * What a {@link BatchConsumer} does with one topic. One thread calls it.
 *
 * <p>A fault for which {@link Messages#isTransient} holds makes the whole poll come again. Any
 * other sends the message that caused it to dead letters. So handling must be idempotent.
 */
public interface BatchHandler<T> {
  Topic topic();

  /** Returns the consumer group, without the prefix. */
  String group();

  /** Returns Kafka consumer properties, such as {@code max.poll.records}. */
  default Map<String, Object> tuning() {
    return Map.of();
  }

  /** Returns the items in a message, perhaps none, and reports any part of it that is refused. */
  List<T> read(ConsumerRecord<byte[], byte[]> message, Consumer<DeadLetterProducer.Refusal> refuse);

  /** Returns only when the effects of all the items are durable. */
  void handle(List<T> items);
}
