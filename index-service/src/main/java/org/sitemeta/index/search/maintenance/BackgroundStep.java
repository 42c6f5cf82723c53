package org.sitemeta.index.search.maintenance;

import java.sql.SQLException;
import java.time.Duration;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Runs work in short transactions that give way to the pipeline's. */
final class BackgroundStep {
  private static final Duration IDLE = Duration.ofSeconds(5);
  private static final Duration MAX_REST = Duration.ofSeconds(30);
  private static final String LOCK_NOT_AVAILABLE = "55P03";

  private BackgroundStep() {}

  /**
   * Repeats a step until the service stops.
   *
   * @param rest how many times as long as a step took it waits before the next
   */
  static void repeat(
      WorkerControl control, Database database, int rest, Database.Work<Boolean> step) {
    while (control.heartbeat()) {
      long start = System.nanoTime();
      boolean more = run(database, step);
      control.recovered();
      long pause = Math.min(MAX_REST.toNanos(), rest * (System.nanoTime() - start));
      control.sleep(more ? Duration.ofNanos(pause) : IDLE);
    }
  }

  /**
   * Returns whether more is to be done. A step gives up on a lock before PostgreSQL looks for a
   * deadlock, so no writer is made to fail for it. It is then undone, and due again.
   */
  static boolean run(Database database, Database.Work<Boolean> step) {
    try {
      return database.transaction(
          connection -> {
            Sql.update(connection, "set local lock_timeout = '200ms'");
            return step.run(connection);
          });
    } catch (TransientFailureException e) {
      if (e.getCause() instanceof SQLException sql
          && LOCK_NOT_AVAILABLE.equals(sql.getSQLState())) {
        return true;
      }
      throw e;
    }
  }
}
