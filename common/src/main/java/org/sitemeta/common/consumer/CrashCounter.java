package org.sitemeta.common.consumer;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Counts the processes that ended while they handled a message. The count is the metadata of the
 * committed offset, so it outlives the process and follows the partition to another replica.
 *
 * <p>That takes two commits for each message, so only suspects are counted. Each process also marks
 * where it began on a partition: if the next finds that mark, all of its first poll is suspect.
 */
final class CrashCounter {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final Pattern MARK = Pattern.compile("attempt=(\\d{1,6}) process=(.*)");

  private final Consumer<byte[], byte[]> consumer;
  private final String process = UUID.randomUUID().toString();
  private final Set<TopicPartition> begun = new HashSet<>();
  private final Set<TopicPartition> suspect = new HashSet<>();

  CrashCounter(Consumer<byte[], byte[]> consumer) {
    this.consumer = consumer;
  }

  /** Takes each poll before any of it is handled. */
  void beginPoll(ConsumerRecords<byte[], byte[]> poll) {
    suspect.clear();
    if (begun.containsAll(poll.partitions())) {
      return;
    }
    Map<TopicPartition, OffsetAndMetadata> committed =
        consumer.committed(poll.partitions(), TIMEOUT);
    Map<TopicPartition, OffsetAndMetadata> marks = new HashMap<>();
    for (TopicPartition partition : poll.partitions()) {
      OffsetAndMetadata last = committed.get(partition);
      if (begun.contains(partition)) {
        continue;
      }
      if (last != null && MARK.matcher(last.metadata()).matches()) {
        suspect.add(partition);
      } else {
        marks.put(partition, mark(poll.records(partition).get(0).offset(), 0));
      }
    }
    consumer.commitSync(marks, TIMEOUT);
    begun.addAll(poll.partitions());
  }

  /** Tells whether the last process made no progress on the message's partition. */
  boolean isSuspect(ConsumerRecord<byte[], byte[]> message) {
    return suspect.contains(partition(message));
  }

  /** Returns how many other processes began to handle the message alone, and never finished. */
  int crashes(ConsumerRecord<byte[], byte[]> message) {
    TopicPartition partition = partition(message);
    OffsetAndMetadata last = consumer.committed(Set.of(partition), TIMEOUT).get(partition);
    Matcher mark =
        MARK.matcher(last == null || last.offset() != message.offset() ? "" : last.metadata());
    if (!mark.matches()) {
      return 0;
    }
    int attempt = Integer.parseInt(mark.group(1));
    return mark.group(2).equals(process) ? Math.max(0, attempt - 1) : attempt;
  }

  /** Runs the work as one more attempt. All earlier messages of the partition must be done. */
  void attempt(ConsumerRecord<byte[], byte[]> message, int crashes, Runnable work) {
    commit(message, mark(message.offset(), crashes + 1));
    try {
      work.run();
    } catch (RuntimeException failure) {
      // An outage or a shutdown is no crash.
      try {
        commit(message, mark(message.offset(), crashes));
      } catch (KafkaException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
    commit(message, new OffsetAndMetadata(message.offset() + 1));
  }

  private OffsetAndMetadata mark(long offset, int attempt) {
    return new OffsetAndMetadata(offset, "attempt=" + attempt + " process=" + process);
  }

  private void commit(ConsumerRecord<byte[], byte[]> message, OffsetAndMetadata offset) {
    consumer.commitSync(Map.of(partition(message), offset), TIMEOUT);
  }

  private static TopicPartition partition(ConsumerRecord<byte[], byte[]> message) {
    return new TopicPartition(message.topic(), message.partition());
  }
}
