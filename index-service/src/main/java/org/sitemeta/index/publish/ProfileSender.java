package org.sitemeta.index.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Topic;

/**
 * Sends the profiles that their outbox names, on the publisher's session and producer. They get a
 * Kafka transaction of their own, so that a topic that refuses them holds up no record.
 */
final class ProfileSender {
  private static final int MAX_BYTES = 12 << 20;
  private static final int MAX_KEYS = 20_000;
  private static final int MAX_ROWS = 1_000;

  /** An entry that is out of date is left out: a later one has been written for its site. */
  private static final String PROFILES =
      """
      select p.site, p.domain, p.version, p.state, p.body
      from profile_outbox o cross join unnest(o.sites, o.versions) as e (site, version)
      join profile p on p.site = e.site and p.version = e.version
      where o.id = any (?)""";

  private final KafkaClients kafka;
  private final ProfilesTopic topic;
  private final Connection session;
  private final Producer<byte[], byte[]> producer;
  private @Nullable Boolean storedUnavailable;

  /** How many profiles and tombstones were sent, and whether more can be sent at once. */
  record Sent(int count, boolean more) {
    static final Sent NOTHING = new Sent(0, false);
  }

  private record Size(long id, int keys, long bytes) {}

  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  private record Row(
      String site, String domain, long version, @Nullable String state, byte @Nullable [] body) {}

  ProfileSender(
      KafkaClients kafka,
      ProfilesTopic topic,
      Connection session,
      Producer<byte[], byte[]> producer) {
    this.kafka = kafka;
    this.topic = topic;
    this.session = session;
    this.producer = producer;
  }

  /** Sends the oldest entries, if the topic can be used, and deletes them. */
  Sent sendNext() throws SQLException {
    Sent sent = topic.isUsable() ? sendOldest() : Sent.NOTHING;
    Boolean unavailable = topic.hasFailed();
    if (!unavailable.equals(storedUnavailable)) {
      // Any replica answers /v1/stats, which must not keep a client waiting for this topic.
      Sql.update(session, "update profile_control set topic_unavailable = ?", unavailable);
      storedUnavailable = unavailable;
    }
    return sent;
  }

  private Sent sendOldest() throws SQLException {
    List<Size> waiting =
        Sql.list(
            session,
            "select id, cardinality(sites), bytes from profile_outbox order by id limit ?",
            row -> new Size(row.getLong(1), row.getInt(2), row.getLong(3)),
            MAX_ROWS);
    if (waiting.isEmpty()) {
      return Sent.NOTHING;
    }
    long[] ids = firstThatFit(waiting);
    List<Row> rows =
        Sql.list(
            session,
            PROFILES,
            row ->
                new Row(
                    row.getString(1),
                    row.getString(2),
                    row.getLong(3),
                    row.getString(4),
                    row.getBytes(5)),
            (Object) ids);
    if (!rows.isEmpty() && !commit(rows)) {
      return Sent.NOTHING;
    }
    Sql.update(session, "delete from profile_outbox where id = any (?)", (Object) ids);
    return new Sent(rows.size(), ids.length < waiting.size() || ids.length == MAX_ROWS);
  }

  private static long[] firstThatFit(List<Size> waiting) {
    List<Long> ids = new ArrayList<>();
    long keys = 0;
    long bytes = 0;
    for (Size size : waiting) {
      keys += size.keys();
      bytes += size.bytes();
      if (!ids.isEmpty() && (keys > MAX_KEYS || bytes > MAX_BYTES)) {
        break;
      }
      ids.add(size.id());
    }
    return ids.stream().mapToLong(Long::longValue).toArray();
  }

  /** Returns false if the topic refuses them, and throws if the producer cannot go on. */
  private boolean commit(List<Row> rows) {
    String name = kafka.topic(Topic.PROFILES);
    int schemaId = kafka.schemaIds().idOf(Topic.PROFILES);
    producer.beginTransaction();
    try {
      int partitions = producer.partitionsFor(name).size();
      for (Row row : rows) {
        var unused = producer.send(message(name, partitions, schemaId, row));
      }
      producer.commitTransaction();
    } catch (KafkaException e) {
      topic.reportFailure(e);
      try {
        producer.abortTransaction();
      } catch (IllegalStateException commitUndecided) {
        throw e;
      }
      return false;
    }
    topic.reportSuccess();
    return true;
  }

  private static ProducerRecord<byte[], byte[]> message(
      String name, int partitions, int schemaId, Row row) {
    byte[] stored = row.body();
    byte[] body = stored == null ? null : BodyCodec.PROFILES.toMessage(stored, schemaId);
    ProducerRecord<byte[], byte[]> message =
        Messages.of(name, Topic.partitionOf(row.domain(), partitions), row.site(), body);
    message.headers().add("version", Long.toString(row.version()).getBytes(UTF_8));
    String state = row.state();
    if (state != null) {
      message.headers().add("state", state.getBytes(UTF_8));
    }
    return message;
  }
}
