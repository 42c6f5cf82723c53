package org.sitemeta.common.messaging;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;

/** The gauge of how many messages wait in the partitions that one consumer holds. */
public final class ConsumerLag {
  private final AtomicLong lag = new AtomicLong();
  private long measuredAt = System.nanoTime();

  public ConsumerLag(MeterRegistry meters, String group) {
    Gauge.builder("sitemeta.consumer.lag", lag::get).tag("group", group).register(meters);
  }

  /** Call it from the polling thread after each poll, with the messages read and not yet begun. */
  public void update(Consumer<byte[], byte[]> consumer, int held) {
    if (System.nanoTime() - measuredAt < 1_000_000_000L) {
      return;
    }
    measuredAt = System.nanoTime();
    long sum = held;
    for (TopicPartition partition : consumer.assignment()) {
      sum += consumer.currentLag(partition).orElse(0);
    }
    lag.set(sum);
  }
}
