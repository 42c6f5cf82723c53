package org.sitemeta.index.search.query;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.sql.SQLException;
import java.time.Duration;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Bounds the time of a query's statements, and answers 503 for one that takes longer. */
public final class QueryTimeout {
  /**
   * The planner has no statistics on terms: a scan of the table, parallel workers and compiling
   * could only cost more.
   */
  private static final String SETUP =
      """
      set local enable_seqscan = off;
      set local jit = off;
      set local max_parallel_workers_per_gather = 0;
      set local plan_cache_mode = force_custom_plan;
      set local work_mem = '32MB';
      set local statement_timeout = %s;""";

  private QueryTimeout() {}

  /** Does a request's work in one transaction. */
  public static <T> T run(Database database, Duration timeout, Database.Work<T> work) {
    return run(database, "read committed", "", timeout, work);
  }

  /** As {@link #run}, with one snapshot for all statements, and more SQL to set it up. */
  public static <T> T runInSnapshot(
      Database database, String moreSetup, Duration timeout, Database.Work<T> work) {
    return run(database, "repeatable read", moreSetup, timeout, work);
  }

  private static <T> T run(
      Database database,
      String isolation,
      String moreSetup,
      Duration timeout,
      Database.Work<T> work) {
    return database.request(
        connection -> {
          try {
            Sql.update(
                connection,
                "set transaction isolation level %s, read only;".formatted(isolation)
                    + SETUP.formatted(timeout.toMillis())
                    + moreSetup);
            return work.run(connection);
          } catch (SQLException e) {
            if (!QuerySession.TIMED_OUT.equals(e.getSQLState())) {
              throw e;
            }
            throw new HttpStatusException(
                HttpStatus.SERVICE_UNAVAILABLE,
                "The query took longer than %s ms (%s). Narrow it, or try again."
                    .formatted(timeout.toMillis(), IndexConfig.QUERY_TIMEOUT.variable()));
          }
        });
  }
}
