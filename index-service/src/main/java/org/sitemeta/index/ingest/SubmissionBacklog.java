package org.sitemeta.index.ingest;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.TopicOffsets;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.schemas.Topic;

/** Counts the messages on the submissions topic that are not in the schedule yet. */
@Singleton
public final class SubmissionBacklog {
  private final KafkaClients broker;

  SubmissionBacklog(KafkaClients broker) {
    this.broker = broker;
  }

  /** Returns null while Kafka does not say. */
  public @Nullable Long get() {
    SubmissionOffsets offsets = offsets();
    return offsets == null ? null : offsets.backlog();
  }

  /** Returns null while Kafka does not say. */
  public @Nullable SubmissionOffsets offsets() {
    try {
      return read(new TopicOffsets(broker, Topic.SUBMISSIONS));
    } catch (TransientFailureException | KafkaException e) {
      return null;
    }
  }

  private static SubmissionOffsets read(TopicOffsets topic) {
    Map<TopicPartition, Long> starts = topic.starts();
    Map<TopicPartition, Long> ends = topic.ends();
    Map<TopicPartition, OffsetAndMetadata> urgent = topic.commits(SubmissionHandler.URGENT_GROUP);
    Map<TopicPartition, OffsetAndMetadata> bulk = topic.commits(SubmissionHandler.BULK_GROUP);
    Map<Integer, SubmissionOffsets.Partition> partitions = new HashMap<>();
    ends.forEach(
        (partition, end) ->
            partitions.put(
                partition.partition(),
                new SubmissionOffsets.Partition(
                    starts.getOrDefault(partition, 0L),
                    end,
                    offset(urgent.get(partition)),
                    offset(bulk.get(partition)))));
    return new SubmissionOffsets(partitions);
  }

  private static long offset(@Nullable OffsetAndMetadata commit) {
    return commit == null ? 0 : commit.offset();
  }
}
