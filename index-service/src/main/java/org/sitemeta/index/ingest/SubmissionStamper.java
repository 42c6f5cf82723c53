package org.sitemeta.index.ingest;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.index.domain.SubmissionOrderKey;
import org.sitemeta.schemas.Topic;

/**
 * Gives the submissions of one batch their stamps. Where the topic lacks {@code LogAppendTime} a
 * producer's clock may be behind, and a resubmission would seem older than the FORGET before it. So
 * there a FORGET also notes where each partition ends.
 */
final class SubmissionStamper {
  private static final int TIMEOUT_SECONDS = 20;

  private final KafkaClients kafka;
  private final String topic;
  private @Nullable TopicDescription description;
  private @Nullable List<Long> endOffsets;

  SubmissionStamper(KafkaClients kafka) {
    this.kafka = kafka;
    topic = kafka.topic(Topic.SUBMISSIONS);
  }

  SubmissionOrderKey stampOf(ReceivedSubmission received) {
    ConsumerRecord<byte[], byte[]> message = received.message();
    boolean producerTime = message.timestampType() != TimestampType.LOG_APPEND_TIME;
    return new SubmissionOrderKey(
        message.timestamp(),
        message.partition(),
        message.offset(),
        received.entry().line(),
        producerTime ? description().topicId().toString() : null,
        producerTime && received.isForget() ? endOffsets() : null);
  }

  /** Returns the stamp that a FORGET which was just sent will have when it is read. */
  SubmissionOrderKey stampOfForget(RecordMetadata sent) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    ConfigEntry type =
        Objects.requireNonNull(
                await(kafka.admin().describeConfigs(List.of(resource)).all()).get(resource))
            .get(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG);
    boolean producerTime = type == null || !TimestampType.LOG_APPEND_TIME.name.equals(type.value());
    return new SubmissionOrderKey(
        sent.timestamp(),
        sent.partition(),
        sent.offset(),
        1,
        producerTime ? description().topicId().toString() : null,
        producerTime ? endOffsets() : null);
  }

  private TopicDescription description() {
    if (description == null) {
      description =
          Objects.requireNonNull(
              await(kafka.admin().describeTopics(List.of(topic)).allTopicNames()).get(topic));
    }
    return description;
  }

  private List<Long> endOffsets() {
    if (endOffsets == null) {
      Admin admin = kafka.admin();
      int count = description().partitions().size();
      List<TopicPartition> partitions =
          IntStream.range(0, count).mapToObj(number -> new TopicPartition(topic, number)).toList();
      ListOffsetsResult ends =
          admin.listOffsets(
              partitions.stream()
                  .collect(Collectors.toMap(each -> each, each -> OffsetSpec.latest())));
      endOffsets =
          partitions.stream().map(each -> await(ends.partitionResult(each)).offset()).toList();
    }
    return endOffsets;
  }

  private <T> T await(KafkaFuture<T> answer) {
    try {
      return answer.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new TransientFailureException("Kafka does not describe " + topic + ": " + e, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TransientFailureException("interrupted while asking Kafka about " + topic, e);
    }
  }
}
