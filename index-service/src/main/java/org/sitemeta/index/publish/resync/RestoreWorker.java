package org.sitemeta.index.publish.resync;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.ingest.SubmissionIntake;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.database.SqlErrors;

/** Runs a restore that was asked for, on one replica. One that is cut short starts again. */
@Singleton
final class RestoreWorker implements Worker {
  private static final int LOCK = 0x5173_0003;
  private static final Duration POLL = Duration.ofSeconds(1);
  private static final String ASKED =
      "select case when restores_asked > restores_done then restores_asked else 0 end from control";

  private final KafkaClients broker;
  private final Database database;
  private final Store store;
  private final SubmissionIntake submissions;

  RestoreWorker(KafkaClients broker, Database database, Store store, SubmissionIntake submissions) {
    this.broker = broker;
    this.database = database;
    this.store = store;
    this.submissions = submissions;
  }

  @Override
  public String name() {
    return "restorer";
  }

  @Override
  public void run(WorkerControl control) {
    broker.ensureTopics();
    while (control.heartbeat()) {
      if (database.transaction(RestoreWorker::asked) > 0) {
        try (Connection session = database.session(name())) {
          restore(session, control);
        } catch (SQLException e) {
          throw SqlErrors.of(e);
        }
      }
      control.recovered();
      control.sleep(POLL);
    }
  }

  private void restore(Connection session, WorkerControl control) throws SQLException {
    int asked = Database.tryLock(session, LOCK) ? asked(session) : 0;
    if (asked == 0) {
      return;
    }
    // One step may take longer than the time-out that frees a frozen replica's lock.
    Sql.update(session, "set idle_session_timeout = '10min'");
    Sql.update(session, "update control set republished = 0, tombstoned = 0");
    new RestoreRun(
            broker,
            database,
            store,
            submissions,
            (more, fewer) -> report(session, control, more, fewer))
        .run();
    Sql.update(session, "update control set restores_done = ?", asked);
  }

  private static void report(
      Connection session, WorkerControl control, long republished, long tombstoned) {
    if (!control.heartbeat()) {
      throw new TransientFailureException(
          "the service stops, and the restore will start again", null);
    }
    control.recovered();
    try {
      Sql.update(
          session,
          "update control set republished = republished + ?, tombstoned = tombstoned + ?",
          republished,
          tombstoned);
    } catch (SQLException e) {
      throw SqlErrors.of(e);
    }
  }

  private static int asked(Connection connection) throws SQLException {
    return Sql.one(connection, ASKED, row -> row.getInt(1));
  }
}
