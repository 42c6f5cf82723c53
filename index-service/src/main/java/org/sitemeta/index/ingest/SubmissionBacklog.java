package org.sitemeta.index.ingest;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.schemas.Topic;

/** Counts the messages on the submissions topic that are not in the schedule yet. */
@Singleton
public final class SubmissionBacklog {
  private static final int TIMEOUT_MILLIS = 2_000;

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
      return read(broker.admin(), broker.topic(Topic.SUBMISSIONS));
    } catch (ExecutionException | TimeoutException | KafkaException e) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  private SubmissionOffsets read(Admin admin, String topic)
      throws ExecutionException, InterruptedException, TimeoutException {
    Map<TopicPartition, OffsetSpec> first = new HashMap<>();
    Map<TopicPartition, OffsetSpec> last = new HashMap<>();
    for (TopicDescription each :
        await(admin.describeTopics(List.of(topic)).allTopicNames()).values()) {
      for (int number = 0; number < each.partitions().size(); number++) {
        first.put(new TopicPartition(topic, number), OffsetSpec.earliest());
        last.put(new TopicPartition(topic, number), OffsetSpec.latest());
      }
    }
    var starts = admin.listOffsets(first);
    var ends = admin.listOffsets(last);
    var urgent = committed(admin, SubmissionHandler.URGENT_GROUP);
    var bulk = committed(admin, SubmissionHandler.BULK_GROUP);
    Map<Integer, SubmissionOffsets.Partition> partitions = new HashMap<>();
    for (TopicPartition partition : first.keySet()) {
      partitions.put(
          partition.partition(),
          new SubmissionOffsets.Partition(
              await(starts.partitionResult(partition)).offset(),
              await(ends.partitionResult(partition)).offset(),
              offset(await(urgent), partition),
              offset(await(bulk), partition)));
    }
    return new SubmissionOffsets(partitions);
  }

  private KafkaFuture<Map<TopicPartition, OffsetAndMetadata>> committed(Admin admin, String group) {
    return admin.listConsumerGroupOffsets(broker.id(group)).partitionsToOffsetAndMetadata();
  }

  private static long offset(
      Map<TopicPartition, OffsetAndMetadata> offsets, TopicPartition partition) {
    OffsetAndMetadata committed = offsets.get(partition);
    return committed == null ? 0 : committed.offset();
  }

  private static <T> T await(KafkaFuture<T> answer)
      throws ExecutionException, InterruptedException, TimeoutException {
    return answer.get(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
  }
}
