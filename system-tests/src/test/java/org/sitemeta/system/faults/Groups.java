package org.sitemeta.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.ServiceJar;

/** The consumer groups of the internal topics, as an operator sees and resets them. */
final class Groups implements AutoCloseable {
  private static final Map<ServiceJar, String> NAMES =
      Map.of(ServiceJar.FETCHER, "fetcher", ServiceJar.PARSER, "parser", ServiceJar.INDEX, "store");

  private final Admin admin;

  Groups(String bootstrapServers) {
    admin = Admin.create(Map.of("bootstrap.servers", bootstrapServers));
  }

  /** Tells whether each group has so many members, all with partitions. */
  boolean allHave(int members) throws Exception {
    List<String> ids = NAMES.keySet().stream().map(Groups::id).toList();
    return admin.describeConsumerGroups(ids).all().get().values().stream()
        .allMatch(
            group ->
                group.members().size() == members
                    && group.members().stream()
                        .noneMatch(member -> member.assignment().topicPartitions().isEmpty()));
  }

  boolean allHaveCommitted() throws Exception {
    for (ServiceJar service : ServiceJar.values()) {
      if (committed(service).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Sets a service's group back to the start of its topic, which fails while it has members. */
  void rewind(ServiceJar service) throws Exception {
    Map<TopicPartition, OffsetAndMetadata> start = new HashMap<>();
    committed(service)
        .keySet()
        .forEach(partition -> start.put(partition, new OffsetAndMetadata(0)));
    assertThat(start).as("the offsets of %s", service).isNotEmpty();
    admin.alterConsumerGroupOffsets(id(service), start).all().get();
  }

  /** Returns how many messages of the internal topics are not yet committed. */
  long lag() throws Exception {
    long lag = 0;
    for (ServiceJar service : ServiceJar.values()) {
      Map<TopicPartition, OffsetAndMetadata> committed = committed(service);
      Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
      committed.keySet().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
      for (Map.Entry<TopicPartition, ListOffsetsResultInfo> end :
          admin.listOffsets(latest).all().get().entrySet()) {
        lag += end.getValue().offset() - committed.get(end.getKey()).offset();
      }
    }
    return lag;
  }

  private Map<TopicPartition, OffsetAndMetadata> committed(ServiceJar service) throws Exception {
    return admin.listConsumerGroupOffsets(id(service)).partitionsToOffsetAndMetadata().get();
  }

  private static String id(ServiceJar service) {
    return Topic.DEFAULT_PREFIX + NAMES.get(service);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
