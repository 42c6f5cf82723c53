package org.sitemeta.fetcher;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.sitemeta.common.messaging.DeadLetterProducer.Refusal;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls visits until its Kafka consumer has to be replaced. It only hands visits over, and never
 * waits for a site.
 *
 * <p>An offset is committed once every visit before it has all its documents on their topic, or is
 * a dead letter, or was past its deadline. So a crash repeats visits and never skips one.
 */
final class VisitConsumer implements ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(VisitConsumer.class);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration POLL_WHEN_FULL = Duration.ofMillis(20);
  private static final Duration DRAIN = Duration.ofSeconds(4);
  private static final long COMMIT_NANOS = Duration.ofMillis(500).toNanos();
  private static final long ADMIT_NANOS = Duration.ofMillis(50).toNanos();
  private static final int START_BATCH = 32;
  private static final int MAX_URL_LENGTH = 8_192;

  private final VisitWorker worker;
  private final Consumer<byte[], byte[]> consumer;
  private final Codec<Visit> codec;
  private final DocumentSender sender;
  private final Map<TopicPartition, PartitionOffsets> partitions = new HashMap<>();
  private final Deque<Polled> unread = new ArrayDeque<>();
  private final VisitQueue waiting = new VisitQueue();
  private final AtomicInteger running = new AtomicInteger();
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private long committedAt = System.nanoTime();

  private record Polled(ConsumerRecord<byte[], byte[]> message, PartitionOffsets offsets) {}

  VisitConsumer(
      VisitWorker worker,
      Consumer<byte[], byte[]> consumer,
      Codec<Visit> codec,
      DocumentSender sender) {
    this.worker = worker;
    this.consumer = consumer;
    this.codec = codec;
    this.sender = sender;
  }

  void run(WorkerControl control) {
    try {
      while (control.heartbeat()) {
        poll();
        try {
          try {
            read();
          } finally {
            admit();
          }
          Exception lastFailure = sender.lastFailure();
          if (lastFailure != null) {
            throw new TransientFailureException(
                "Kafka did not take a document: " + lastFailure, lastFailure);
          }
          control.recovered();
        } catch (TransientFailureException | KafkaException e) {
          control.backOff(e);
        }
        if (System.nanoTime() - committedAt > COMMIT_NANOS) {
          commitAsync();
        }
      }
      drain();
    } finally {
      partitions.values().forEach(PartitionOffsets::revoke);
    }
  }

  private void poll() {
    if (!unread.isEmpty() || waiting.isFull()) {
      consumer.pause(consumer.assignment());
    } else {
      consumer.resume(consumer.paused());
    }
    ConsumerRecords<byte[], byte[]> poll =
        consumer.poll(waiting.isEmpty() ? POLL : hasRoom() ? Duration.ZERO : POLL_WHEN_FULL);
    worker.lag().update(consumer, unread.size() + waiting.size());
    for (TopicPartition partition : poll.partitions()) {
      PartitionOffsets offsets =
          partitions.computeIfAbsent(partition, absent -> new PartitionOffsets(null));
      for (ConsumerRecord<byte[], byte[]> message : poll.records(partition)) {
        if (offsets.begin(message.offset())) {
          unread.add(new Polled(message, offsets));
        }
      }
    }
  }

  /** A message that cannot be read for now stays, and nothing more is polled meanwhile. */
  private void read() {
    for (; !unread.isEmpty(); unread.remove()) {
      ConsumerRecord<byte[], byte[]> message = unread.element().message();
      PartitionOffsets offsets = unread.element().offsets();
      if (!offsets.isOwned()) {
        continue;
      }
      try {
        Visit visit = checked(Messages.decode(codec, message));
        waiting.add(
            new VisitQueue.Entry(visit, offsets, message.offset(), message.serializedValueSize()));
      } catch (InvalidMessageException e) {
        worker.deadLetters().send(List.of(new Refusal(message, Messages.reason(e))));
        offsets.finish(message.offset());
      }
    }
  }

  /**
   * Begins a few visits for each time that the fetcher has served all its sockets. So when CPU is
   * short, visits wait here, where an urgent one can pass, and do not all slow each other down.
   */
  private void admit() {
    long began = System.nanoTime();
    while (!waiting.isEmpty() && hasRoom() && System.nanoTime() - began < ADMIT_NANOS) {
      for (int i = 0; i < START_BATCH && !waiting.isEmpty() && hasRoom(); i++) {
        VisitQueue.Entry next = waiting.remove();
        if (next.offsets().isOwned()) {
          start(next.visit(), next.offsets(), next.offset());
        }
      }
      worker.fetcher().caughtUp().join();
    }
  }

  private boolean hasRoom() {
    return running.get() < worker.maxVisits() && !worker.fetcher().isFull();
  }

  private void start(Visit visit, PartitionOffsets offsets, long offset) {
    if (visit.getDeadline().isBefore(Instant.now())) {
      worker.expired().increment();
      offsets.finish(offset);
      return;
    }
    running.incrementAndGet();
    worker.visits().incrementAndGet();
    IoLoop.onComplete(
        worker.fetcher().visit(visit, offsets::isOwned, sender),
        (done, fault) -> {
          if (fault != null) {
            LOG.error("a visit of {} broke, and is left to its deadline", visit.getDomain(), fault);
          }
          if (offsets.isOwned()) {
            offsets.finish(offset);
          }
          worker.visits().decrementAndGet();
          running.decrementAndGet();
        });
  }

  /** Refuses a visit that is well-formed Avro, but that the index cannot have issued. */
  private static Visit checked(Visit visit) {
    if (visit.getDomain().isEmpty() || visit.getDomain().length() > 253) {
      throw new InvalidMessageException("the visit names no domain", null);
    }
    for (VisitSource source : visit.getSources()) {
      int url = source.getUrl() == null ? 0 : source.getUrl().length();
      int hash = source.getBodyHash() == null ? 0 : source.getBodyHash().length();
      if (Math.max(url, source.getSource().length()) > MAX_URL_LENGTH
          || source.getRole().length() + hash > 512) {
        throw new InvalidMessageException("a source of the visit is too long to be one", null);
      }
    }
    return visit;
  }

  /**
   * Gives running visits a moment to end. Those that need longer are repeated by another replica.
   */
  private void drain() {
    long end = System.nanoTime() + DRAIN.toNanos();
    try {
      while (running.get() > 0 && end - System.nanoTime() > 0) {
        Thread.sleep(20);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Map<TopicPartition, OffsetAndMetadata> positions(Collection<TopicPartition> which) {
    Map<TopicPartition, OffsetAndMetadata> positions = new HashMap<>();
    for (TopicPartition partition : which) {
      PartitionOffsets offsets = partitions.get(partition);
      OffsetAndMetadata position = offsets == null ? null : offsets.position();
      if (position != null) {
        positions.put(partition, position);
      }
    }
    return positions;
  }

  private void commitAsync() {
    committedAt = System.nanoTime();
    Map<TopicPartition, OffsetAndMetadata> positions = positions(partitions.keySet());
    if (!positions.isEmpty() && !positions.equals(committed)) {
      consumer.commitAsync(
          positions, (done, fault) -> committed = fault == null ? positions : Map.of());
    }
  }

  /** Closing the consumer revokes its partitions, so this is the last commit too. */
  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
    Map<TopicPartition, OffsetAndMetadata> positions = positions(revoked);
    onPartitionsLost(revoked);
    try {
      if (!positions.isEmpty()) {
        consumer.commitSync(positions, Duration.ofSeconds(2));
      }
    } catch (KafkaException e) {
      LOG.info("the partitions' next owner repeats some visits: {}", e.getMessage());
    }
  }

  /** Stops their visits, so that two replicas do not ask one host at once. */
  @Override
  public void onPartitionsLost(Collection<TopicPartition> lost) {
    for (TopicPartition partition : lost) {
      PartitionOffsets offsets = partitions.remove(partition);
      if (offsets != null) {
        offsets.revoke();
      }
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
    if (assigned.isEmpty()) {
      return;
    }
    try {
      consumer
          .committed(Set.copyOf(assigned), Duration.ofSeconds(2))
          .forEach(
              (partition, position) -> partitions.put(partition, new PartitionOffsets(position)));
    } catch (KafkaException e) {
      LOG.info("some finished visits may be repeated: {}", e.getMessage());
    }
  }
}
