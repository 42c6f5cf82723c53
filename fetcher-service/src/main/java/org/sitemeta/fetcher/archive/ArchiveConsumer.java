package org.sitemeta.fetcher.archive;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.ArchiveMessages;
import org.sitemeta.common.messaging.ConsumerLag;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.DeadLetterProducer.Refusal;
import org.sitemeta.common.messaging.Groups;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.schemas.Archive;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one archive at a time, and has another thread import it while this one keeps polling, so
 * that an archive may take any time.
 *
 * <p>An archive is committed when all its pages are stored, or it is a dead letter. If this replica
 * dies or loses the partition before that, the next owner reads the archive from its start.
 */
final class ArchiveConsumer implements ConsumerRebalanceListener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveConsumer.class);
  private static final Duration IDLE_POLL = Duration.ofMillis(250);
  private static final Duration BUSY_POLL = Duration.ofMillis(100);
  private static final Duration COMMIT = Duration.ofSeconds(5);
  private static final Map<String, Object> TUNING =
      Map.of("max.poll.records", 1, "fetch.max.bytes", 1 << 20);

  private final Consumer<byte[], byte[]> consumer;
  private final Codec<Archive> codec;
  private final DeadLetterProducer deadLetters;
  private final ArchiveDownloader downloader;
  private final ConsumerLag lag;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("archive", true));
  private @Nullable Job job;

  /** An archive that is being imported. Its result tells whether it became a dead letter. */
  private record Job(TopicPartition partition, long offset, Future<Boolean> failed) {}

  ArchiveConsumer(
      KafkaClients kafka,
      DeadLetterProducer deadLetters,
      ArchiveDownloader downloader,
      ConsumerLag lag) {
    this.deadLetters = deadLetters;
    this.downloader = downloader;
    this.lag = lag;
    codec = Codec.archives(kafka.schemaIds());
    consumer = kafka.consumer(Groups.ARCHIVES, TUNING);
    consumer.subscribe(List.of(kafka.topic(Topic.ARCHIVES)), this);
  }

  /** Takes one short step, and tells whether this replica has joined the group. */
  boolean poll() {
    for (ConsumerRecord<byte[], byte[]> message :
        consumer.poll(job == null ? IDLE_POLL : BUSY_POLL)) {
      TopicPartition partition = new TopicPartition(message.topic(), message.partition());
      job = new Job(partition, message.offset(), thread.submit(() -> importOrRefuse(message)));
      consumer.pause(consumer.assignment());
    }
    lag.update(consumer, job == null ? 0 : 1);
    Job running = job;
    if (running != null && running.failed().isDone() && commit(running)) {
      job = null;
    }
    if (job == null) {
      consumer.resume(consumer.paused());
    }
    return consumer.groupMetadata().generationId() >= 0;
  }

  private boolean importOrRefuse(ConsumerRecord<byte[], byte[]> message)
      throws InterruptedException {
    Optional<String> failure;
    try {
      failure = downloader.importWhole(ArchiveMessages.read(codec, message));
    } catch (RuntimeException e) {
      if (Messages.isTransient(e)) {
        throw e;
      }
      failure = Optional.of(Messages.reason(e));
    }
    if (Thread.interrupted()) {
      throw new InterruptedException("the archive is left to the partition's next owner");
    }
    failure.ifPresent(reason -> deadLetters.send(List.of(new Refusal(message, reason))));
    return failure.isPresent();
  }

  /** Returns false if it has to be called again. */
  private boolean commit(Job done) {
    boolean failed = resultOf(done);
    try {
      OffsetAndMetadata before =
          consumer.committed(Set.of(done.partition()), COMMIT).get(done.partition());
      OffsetAndMetadata after = ArchiveMessages.commitAfter(done.offset(), failed, before);
      consumer.commitSync(Map.of(done.partition(), after), COMMIT);
      return true;
    } catch (CommitFailedException | RebalanceInProgressException | TimeoutException e) {
      LOG.debug("the commit is tried again after the next poll, if the partition stays", e);
      return false;
    }
  }

  private static boolean resultOf(Job done) {
    try {
      return done.failed().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw new TransientFailureException("an archive is read again: " + e.getCause(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TransientFailureException("interrupted while importing an archive", e);
    }
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
    Job running = job;
    if (running != null && revoked.contains(running.partition())) {
      running.failed().cancel(true);
      job = null;
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
    if (job != null) {
      consumer.pause(assigned);
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
    consumer.close(CloseOptions.timeout(Duration.ofSeconds(3)));
  }
}
