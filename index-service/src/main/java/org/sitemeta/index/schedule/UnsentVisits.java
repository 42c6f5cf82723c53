package org.sitemeta.index.schedule;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;

/**
 * Sends the visits that were issued. They are stored in the same transaction, and deleted once
 * Kafka has them, so after a crash any replica sends them at once.
 */
final class UnsentVisits {
  private static final Codec<Visit> STORED = Codec.visits(BundledSchemas.INSTANCE);

  private final KafkaClients broker;
  private final Codec<Visit> wire;

  UnsentVisits(KafkaClients broker) {
    this.broker = broker;
    wire = Codec.visits(broker.schemaIds());
  }

  static void add(Connection connection, List<Visit> visits) throws SQLException {
    if (!visits.isEmpty()) {
      Sql.update(
          connection,
          "insert into unsent_visits (visits) values (?)",
          (Object) visits.stream().map(STORED::encode).toArray(byte[][]::new));
    }
  }

  /** Sends those that no other replica is sending, and returns their number. */
  int send(Connection connection) throws SQLException {
    // If this commit is lost the visits are sent twice, which does no harm.
    Sql.update(connection, "set local synchronous_commit = off");
    List<byte[]> stored =
        Sql.list(
            connection,
            """
            with taken as (
              delete from unsent_visits
              where id = any (array(select id from unsent_visits order by id for update skip locked))
              returning visits)
            select unnest(visits) from taken""",
            row -> row.getBytes(1));
    String topic = broker.topic(Topic.VISITS);
    boolean sameIds = broker.schemaIds() == BundledSchemas.INSTANCE;
    List<Future<RecordMetadata>> sends = new ArrayList<>();
    for (byte[] bytes : stored) {
      Visit visit = STORED.decode(bytes);
      sends.add(
          broker
              .sharedProducer()
              .send(
                  Messages.of(
                      topic, null, visit.getDomain(), sameIds ? bytes : wire.encode(visit))));
      Messages.failFast(sends);
    }
    Messages.awaitAll(sends);
    return stored.size();
  }
}
