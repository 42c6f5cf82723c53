package org.sitemeta.index.publish;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.database.SqlErrors;

/**
 * Sends what the outbox names to the records, statuses and profiles topics, and then deletes
 * exactly those entries. A crash in between sends them again.
 *
 * <p>One replica publishes at a time: the one whose session has the advisory lock. It reads only on
 * that session, and only after it has fenced the last publisher by their shared transactional id.
 * So a replica that wakes from a pause can neither read nor commit what it read before.
 */
@Singleton
final class Publisher implements Worker {
  private static final int LOCK = 0x5173_0002;
  private static final Duration STANDBY = Duration.ofSeconds(1);

  /** How soon another replica's changes are noticed. */
  private static final Duration POLL = Duration.ofMillis(200);

  private final Database database;
  private final KafkaClients broker;
  private final Store store;
  private final ProfilesTopic profilesTopic;
  private final Counter published;
  private final Counter profilesPublished;

  Publisher(
      Database database,
      KafkaClients broker,
      Store store,
      ProfilesTopic profilesTopic,
      MeterRegistry meters) {
    this.database = database;
    this.broker = broker;
    this.store = store;
    published = meters.counter("sitemeta.records.published");
    this.profilesTopic = profilesTopic;
    profilesPublished = meters.counter("sitemeta.profiles.published");
  }

  @Override
  public String name() {
    return "publisher";
  }

  @Override
  public void run(WorkerControl control) throws InterruptedException {
    broker.ensureTopics();
    try (Connection session = database.session(name())) {
      while (control.heartbeat()) {
        if (Database.tryLock(session, LOCK)) {
          publish(session, control);
          return;
        }
        control.recovered();
        control.sleep(STANDBY);
      }
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  private void publish(Connection session, WorkerControl control)
      throws SQLException, InterruptedException {
    // If a deletion is lost its entries are sent twice, which does no harm.
    Sql.update(session, "set synchronous_commit = off");
    Producer<byte[], byte[]> producer =
        broker.producer(
            Map.of(
                "transactional.id",
                broker.id("publisher"),
                "retry.backoff.ms",
                10,
                "linger.ms",
                200,
                "batch.size",
                broker.batchBytes(512 << 10)));
    try {
      producer.initTransactions();
      TransactionalSender sender = new TransactionalSender(broker, producer);
      ProfileSender profiles = new ProfileSender(broker, profilesTopic, session, producer);
      while (control.heartbeat()) {
        long began = System.nanoTime();
        OutboxReader.Next next = OutboxReader.next(session);
        List<Long> rows = next.rows();
        if (!rows.isEmpty()) {
          sender.begin();
          OutboxReader.read(session, rows, sender);
          published.increment(sender.commit());
          OutboxReader.delete(session, rows);
        }
        ProfileSender.Sent sent = profiles.sendNext();
        profilesPublished.increment(sent.count());
        control.recovered();
        if (rows.isEmpty() && sent.equals(ProfileSender.Sent.NOTHING)) {
          store.publisherSignal().await(POLL);
        } else if (next.isAll() && !sent.more()) {
          waitForMore(began, control);
        }
      }
    } finally {
      producer.close(Duration.ofSeconds(1));
    }
  }

  private void waitForMore(long began, WorkerControl control) throws InterruptedException {
    while (store.publishBatching().keepsWaiting(began, System.nanoTime()) && control.heartbeat()) {
      store.publisherSignal().await(POLL);
    }
  }
}
