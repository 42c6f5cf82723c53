package org.sitemeta.index.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.Topic;

/** Sends records and statuses in Kafka transactions. A commit fails if any of its sends did. */
final class TransactionalSender {

  private final Producer<byte[], byte[]> producer;
  private final String recordsTopic;
  private final String statusesTopic;
  private final int recordId;
  private final Codec<DomainStatus> statuses;
  private int partitions;
  private int records;

  TransactionalSender(KafkaClients broker, Producer<byte[], byte[]> producer) {
    this.producer = producer;
    recordsTopic = broker.topic(Topic.RECORDS);
    statusesTopic = broker.topic(Topic.STATUSES);
    recordId = broker.schemaIds().idOf(Topic.RECORDS);
    statuses = Codec.statuses(broker.schemaIds());
  }

  void begin() {
    partitions = producer.partitionsFor(recordsTopic).size();
    records = 0;
    producer.beginTransaction();
  }

  void record(OutboxEntry change, byte @Nullable [] stored) {
    ProducerRecord<byte[], byte[]> message =
        Messages.of(
            recordsTopic,
            Topic.partitionOf(change.domain(), partitions),
            change.key(),
            stored == null ? null : BodyCodec.ADJUNCTS.toMessage(stored, recordId));
    header(message, "format", change.format());
    header(message, "kind", change.kind());
    header(message, "adjunctName", change.adjunctName());
    header(message, "version", Long.toString(change.version()));
    header(message, "reason", change.reason());
    var unused = producer.send(message);
    records++;
  }

  /** Sends a domain's status, or a tombstone for one that is gone. */
  void status(String name, @Nullable DomainStatus status) {
    byte[] value = status == null ? null : statuses.encode(status);
    var unused =
        producer.send(Messages.of(statusesTopic, Topic.partitionOf(name, partitions), name, value));
  }

  /** Returns how many records and tombstones of records it committed. */
  int commit() {
    producer.commitTransaction();
    return records;
  }

  private static void header(
      ProducerRecord<byte[], byte[]> message, String name, @Nullable String value) {
    if (value != null) {
      message.headers().add(name, value.getBytes(UTF_8));
    }
  }
}
