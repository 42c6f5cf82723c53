package org.sitemeta.index.publish.resync;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.header.Header;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.ingest.SubmissionIntake;
import org.sitemeta.index.store.AdjunctTable;
import org.sitemeta.index.store.RestoreRepublisher;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ChangeLog;
import org.sitemeta.schemas.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run that brings the topics in line with a database from a backup. Harvesting goes on
 * meanwhile, and running it again does no harm.
 */
final class RestoreRun {
  /**
   * How far the sequences jump past what can be seen. Compaction may have dropped the highest
   * version, and visits leave their topic after hours.
   */
  private static final long MARGIN = 1_000_000_000L;

  private static final Logger LOG = LoggerFactory.getLogger(RestoreRun.class);

  private final KafkaClients broker;
  private final Database database;
  private final Store store;
  private final SubmissionIntake submissions;
  private final Progress progress;

  /** Hears of each step, and throws to end the run. */
  @FunctionalInterface
  interface Progress {
    void step(long republished, long tombstoned);
  }

  RestoreRun(
      KafkaClients broker,
      Database database,
      Store store,
      SubmissionIntake submissions,
      Progress progress) {
    this.broker = broker;
    this.database = database;
    this.store = store;
    this.submissions = submissions;
    this.progress = progress;
  }

  void run() {
    // First, since it needs no scan and a poller never sees a change from before it.
    database.transaction(ChangeLog::skipPositions);
    advanceSequences();
    advanceProfileVersions();
    // Submissions and FORGETs that came after the backup are still on their topic.
    scan(Topic.SUBMISSIONS, submissions::replay);
    scan(Topic.RECORDS, this::tombstoneRecords);
    scan(Topic.STATUSES, this::tombstoneStatuses);
    scanProfiles(this::tombstoneProfiles);
    republishRecords();
    republishProfiles();
    republishStatuses();
  }

  private void advanceSequences() {
    AtomicLong highest = new AtomicLong();
    scan(
        Topic.RECORDS,
        poll -> poll.forEach(message -> highest.accumulateAndGet(version(message), Math::max)));
    database.transaction(
        connection ->
            Sql.update(
                connection,
                """
                select setval('adjunct_version', greatest(nextval('adjunct_version'), ?) + ?),
                  setval('visit_number', nextval('visit_number') + ?)""",
                highest.get(),
                MARGIN,
                MARGIN));
  }

  private void advanceProfileVersions() {
    AtomicLong highest = new AtomicLong();
    scanProfiles(
        poll -> poll.forEach(message -> highest.accumulateAndGet(version(message), Math::max)));
    store.change(transaction -> ProfileRestore.advance(transaction, highest.get(), MARGIN));
  }

  private void tombstoneProfiles(Iterable<ConsumerRecord<byte[], byte[]>> poll) {
    Set<String> sites = new HashSet<>();
    poll.forEach(message -> sites.add(key(message)));
    sites.remove("");
    store.change(transaction -> ProfileRestore.tombstoneMissing(transaction, sites));
  }

  private void republishProfiles() {
    for (List<String> sites = List.of(""); !sites.isEmpty(); ) {
      String after = sites.get(sites.size() - 1);
      sites = store.change(transaction -> ProfileRestore.renew(transaction, after));
      progress.step(0, 0);
    }
  }

  /** The restore goes on without a profiles topic that is missing or forbidden. */
  private void scanProfiles(TopicScan.Reader reader) {
    try {
      broker.ensureOptionalTopic(Topic.PROFILES);
    } catch (TransientFailureException | SettingException | UncheckedIOException e) {
      LOG.warn("the restore leaves out the profiles topic: {}", e.getMessage());
      return;
    }
    try {
      scan(Topic.PROFILES, reader);
    } catch (AuthorizationException e) {
      LOG.warn("the restore may not read the profiles topic: {}", e.getMessage());
    }
  }

  private void tombstoneRecords(Iterable<ConsumerRecord<byte[], byte[]>> poll) {
    Set<AdjunctTable.Key> keys = new HashSet<>();
    for (ConsumerRecord<byte[], byte[]> message : poll) {
      String[] key = key(message).split("/", 2);
      if (key.length == 2) {
        keys.add(new AdjunctTable.Key(key[0], key[1]));
      }
    }
    progress.step(
        0, store.change(transaction -> RestoreRepublisher.tombstoneMissing(transaction, keys)));
  }

  private void tombstoneStatuses(Iterable<ConsumerRecord<byte[], byte[]>> poll) {
    Set<String> domains = new HashSet<>();
    poll.forEach(message -> domains.add(key(message)));
    domains.remove("");
    store.change(
        transaction -> {
          transaction.lock(domains);
          return RestoreRepublisher.republishStatuses(
              transaction,
              domains.stream().filter(name -> !transaction.domain(name).isLive()).toList());
        });
  }

  private void republishRecords() {
    for (List<AdjunctTable.Key> keys = List.of(new AdjunctTable.Key("", "")); !keys.isEmpty(); ) {
      AdjunctTable.Key after = keys.get(keys.size() - 1);
      keys = store.change(transaction -> RestoreRepublisher.republishAdjuncts(transaction, after));
      progress.step(keys.size(), 0);
    }
  }

  private void republishStatuses() {
    for (List<String> domains = List.of(""); !domains.isEmpty(); ) {
      String after = domains.get(domains.size() - 1);
      domains =
          store.change(
              transaction -> {
                List<String> next =
                    Sql.list(
                        transaction.connection(),
                        "select domain from domain where domain > ? and live order by domain limit 500",
                        row -> row.getString(1),
                        after);
                RestoreRepublisher.republishStatuses(transaction, next);
                return next;
              });
      progress.step(0, 0);
    }
  }

  private void scan(Topic topic, TopicScan.Reader reader) {
    TopicScan.run(
        broker,
        topic,
        poll -> {
          if (!poll.isEmpty()) {
            reader.read(poll);
          }
          progress.step(0, 0);
        });
  }

  /** Returns the key of a message that may be ours, else the empty text. */
  private static String key(ConsumerRecord<byte[], byte[]> message) {
    String key =
        (message.key() == null || message.value() == null)
            ? ""
            : new String(message.key(), ISO_8859_1);
    return key.matches("[!-~]{1,400}") ? key : "";
  }

  private static long version(ConsumerRecord<byte[], byte[]> message) {
    Header header = message.headers().lastHeader("version");
    String text =
        (header == null || header.value() == null) ? "" : new String(header.value(), ISO_8859_1);
    return text.matches("[0-9]{1,17}") ? Long.parseLong(text) : 0;
  }
}
