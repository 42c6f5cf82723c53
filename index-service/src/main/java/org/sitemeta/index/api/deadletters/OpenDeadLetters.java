package org.sitemeta.index.api.deadletters;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Topic;

/** Knows which letters are open: on the topic, and neither replayed nor discarded. */
@Singleton
final class OpenDeadLetters {
  private static final int TIMEOUT_SECONDS = 3;

  private static final String OPEN =
      """
      select kept.partition, lower(span), upper(span)
      from unnest(?::int4[], ?::int8[], ?::int8[]) as kept (partition, low, high)
        left join settled_letters s on s.topic_id = ? and s.partition = kept.partition,
        unnest(int8multirange(int8range(low, high)) - coalesce(s.offsets, '{}')) as span
      order by 1, 2""";

  private static final String MARK_RESOLVED =
      """
      insert into settled_letters
      select ?, partition, range_agg(int8range(low, high))
      from unnest(?::int4[], ?::int8[], ?::int8[]) as done (partition, low, high)
      group by partition order by partition
      on conflict (topic_id, partition)
        do update set offsets = settled_letters.offsets + excluded.offsets""";

  private final KafkaClients broker;
  private final Database database;

  /** The open letters at one moment, in order. */
  record Open(String topicId, List<OffsetRange> ranges) {
    long count() {
      return ranges.stream().mapToLong(OffsetRange::size).sum();
    }
  }

  OpenDeadLetters(KafkaClients broker, Database database) {
    this.broker = broker;
    this.database = database;
  }

  Open open() {
    broker.ensureTopics();
    String name = broker.topic(Topic.DEAD_LETTERS);
    try {
      TopicDescription topic =
          requireNonNull(
              await(broker.admin().describeTopics(List.of(name)).allTopicNames()).get(name));
      List<TopicPartition> partitions =
          IntStream.range(0, topic.partitions().size())
              .mapToObj(partition -> new TopicPartition(name, partition))
              .toList();
      long[] lows = offsets(partitions, OffsetSpec.earliest());
      long[] highs = offsets(partitions, OffsetSpec.latest());
      int[] numbers = IntStream.range(0, partitions.size()).toArray();
      String id = topic.topicId().toString();
      Sql.RowReader<OffsetRange> span =
          row -> new OffsetRange(row.getInt(1), row.getLong(2), row.getLong(3));
      return new Open(id, database.request(c -> Sql.list(c, OPEN, span, numbers, lows, highs, id)));
    } catch (KafkaException e) {
      throw kafkaUnavailable(e);
    }
  }

  void markResolved(Open open, List<OffsetRange> ranges) {
    int[] partitions = ranges.stream().mapToInt(OffsetRange::partition).toArray();
    long[] lows = ranges.stream().mapToLong(OffsetRange::from).toArray();
    long[] highs = ranges.stream().mapToLong(OffsetRange::to).toArray();
    database.request(c -> Sql.update(c, MARK_RESOLVED, open.topicId(), partitions, lows, highs));
  }

  static TransientFailureException kafkaUnavailable(Exception cause) {
    return new TransientFailureException("Kafka does not give the dead letters: " + cause, cause);
  }

  private long[] offsets(List<TopicPartition> partitions, OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> wanted =
        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
    ListOffsetsResult result = broker.admin().listOffsets(wanted);
    return partitions.stream().mapToLong(p -> await(result.partitionResult(p)).offset()).toArray();
  }

  private static <T> T await(KafkaFuture<T> answer) {
    try {
      return answer.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw kafkaUnavailable(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw kafkaUnavailable(e);
    }
  }
}
