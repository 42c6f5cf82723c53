package org.sitemeta.index.api.archives;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.ArchiveMessages;
import org.sitemeta.common.messaging.Groups;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.TopicOffsets;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.schemas.Archive;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Topic;

/** The archives topic. The index works without it, and touches it only when asked. */
@Singleton
public final class ArchiveQueue {
  private final KafkaClients kafka;
  private final Codec<Archive> codec;
  private volatile boolean setUp;

  ArchiveQueue(KafkaClients kafka) {
    this.kafka = kafka;
    codec = Codec.archives(kafka.schemaIds());
  }

  /** Returns null while Kafka does not say. */
  public @Nullable ArchiveCounts counts() {
    try {
      TopicOffsets offsets = new TopicOffsets(kafka, Topic.ARCHIVES);
      Map<TopicPartition, Long> ends = offsets.ends();
      if (sum(ends) == 0) {
        return ArchiveCounts.NONE;
      }
      long failed = 0;
      long finished = 0;
      Map<TopicPartition, Long> read = offsets.starts();
      for (Map.Entry<TopicPartition, OffsetAndMetadata> commit :
          offsets.commits(Groups.ARCHIVES).entrySet()) {
        failed += ArchiveMessages.failedUpTo(commit.getValue());
        finished += commit.getValue().offset();
        read.merge(commit.getKey(), commit.getValue().offset(), Math::max);
      }
      return new ArchiveCounts(finished - failed, failed, Math.max(0, sum(ends) - sum(read)));
    } catch (TransientFailureException | KafkaException e) {
      boolean noTopic =
          e.getCause() instanceof UnknownTopicOrPartitionException
              || e.getCause() instanceof TopicAuthorizationException;
      return noTopic ? ArchiveCounts.NONE : null;
    }
  }

  /**
   * Returns once Kafka has them. They go to the partitions in turn, so that each replica gets its
   * share of even a short list.
   */
  void add(List<Archive> archives) {
    String topic = kafka.topic(Topic.ARCHIVES);
    try {
      if (!setUp) {
        kafka.ensureOptionalTopic(Topic.ARCHIVES);
        setUp = true;
      }
      TopicOffsets offsets = new TopicOffsets(kafka, Topic.ARCHIVES);
      long turn = sum(offsets.ends());
      Producer<byte[], byte[]> producer = kafka.batchProducer();
      List<Future<RecordMetadata>> sends = new ArrayList<>();
      for (Archive archive : archives) {
        int partition = (int) (turn++ % offsets.partitions());
        sends.add(
            producer.send(Messages.of(topic, partition, archive.getUrl(), codec.encode(archive))));
        Messages.failFast(sends);
      }
      producer.flush();
      Messages.awaitAll(sends);
    } catch (RuntimeException e) {
      setUp = false;
      if (!(e instanceof SettingException) && !Messages.isTransient(e)) {
        throw e;
      }
      throw new TransientFailureException(
          "Archives at URLs need the topic %s, which cannot be used: %s"
              .formatted(topic, e.getMessage()),
          e);
    }
  }

  private static long sum(Map<TopicPartition, Long> offsets) {
    return offsets.values().stream().mapToLong(Long::longValue).sum();
  }
}
