package org.sitemeta.index.api.stats;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.archives.ArchiveCounts;
import org.sitemeta.index.api.archives.ArchiveQueue;
import org.sitemeta.index.api.deadletters.DeadLetterCounter;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.domain.VisitPriority;
import org.sitemeta.index.ingest.SubmissionBacklog;
import org.sitemeta.index.store.CounterTable;
import org.sitemeta.index.store.ProfileCounts;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Gathers the counts. Callers that come close together share one answer. */
@Singleton
public final class StatsCollector {
  private static final long CACHE_NANOS = 400_000_000L;
  private static final long RATE_NANOS = 10_000_000_000L;

  private final Database database;
  private final SubmissionBacklog backlog;
  private final DeadLetterCounter deadLetters;
  private final ArchiveQueue archiveQueue;
  private final Deque<Sample> samples = new ArrayDeque<>();

  private record Sample(long takenAt, Stats stats) {}

  StatsCollector(
      Database database,
      SubmissionBacklog backlog,
      DeadLetterCounter deadLetters,
      ArchiveQueue archiveQueue) {
    this.database = database;
    this.backlog = backlog;
    this.deadLetters = deadLetters;
    this.archiveQueue = archiveQueue;
  }

  public Stats current() {
    long asked = System.nanoTime();
    synchronized (samples) {
      if (samples.isEmpty() || asked - samples.getLast().takenAt() > CACHE_NANOS) {
        long now = System.nanoTime();
        // Work moves from the backlog to the store to the outbox. Read in that order, none is
        // missed.
        Long waiting = backlog.get();
        // A Kafka that has not answered once is not waited for again.
        long letters = waiting == null ? deadLetters.last() : deadLetters.get();
        ArchiveCounts archives = waiting == null ? null : archiveQueue.counts();
        samples.add(
            new Sample(
                now,
                database.request(connection -> read(connection, waiting, letters, archives, now))));
        while (samples.size() > 2 && now - samples.getFirst().takenAt() > RATE_NANOS) {
          samples.removeFirst();
        }
      }
      return samples.getLast().stats();
    }
  }

  private Stats read(
      Connection connection,
      @Nullable Long waiting,
      long letters,
      @Nullable ArchiveCounts archives,
      long now)
      throws SQLException {
    CounterTable counters = CounterTable.read(connection);
    Map<String, Long> outcomes = new LinkedHashMap<>();
    SourceOutcome.NAMES.forEach(outcome -> outcomes.put(outcome, counters.sourcesWith(outcome)));
    long completed = counters.get(CounterTable.VISITS_ENDED);
    Sample first = samples.peekFirst();
    double rate =
        first == null
            ? 0
            : Math.max(0, completed - first.stats().visitsCompleted())
                * 1e9
                / (double) (now - first.takenAt());
    ProfileCounts profiles = ProfileCounts.read(connection, counters);
    return Sql.one(
        connection,
        "select paused, (select coalesce(sum(keys), 0) from outbox) from control",
        row ->
            new Stats(
                counters.get(CounterTable.DOMAINS),
                counters.get(CounterTable.PENDING),
                counters.get(CounterTable.ADJUNCTS),
                letters,
                waiting,
                row.getLong(2) + (profiles.topicUnavailable() ? 0 : profiles.unpublished()),
                Arrays.stream(VisitPriority.values()).mapToLong(counters::visitsOut).sum(),
                completed,
                row.getBoolean(1),
                counters.get(CounterTable.HELD),
                outcomes,
                Math.round(rate * 10) / 10.0,
                profiles.total(),
                profiles.byState(),
                ProfileCounts.byField(counters),
                profiles.unpublished(),
                profiles.backfilling(),
                archives));
  }
}
