package org.sitemeta.index.search.query;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Keeps queries quick after writes. Any number of replicas may do so at once. */
@Singleton
final class SearchIndexMaintenance implements Worker {
  private static final Duration PAUSE = Duration.ofSeconds(5);
  private static final int ROUNDS_BETWEEN_CLEANUPS = 720;
  private static final List<String> TERM_INDEXES =
      List.of("adjunct_terms", "profile_terms", "place_terms");

  /** An hour more than a cursor lives, for long transactions and clocks that differ. */
  private static final Duration KEEP_FORMER_TERMS = SearchCursor.LIFETIME.plusHours(1);

  private final Database database;

  SearchIndexMaintenance(Database database) {
    this.database = database;
  }

  @Override
  public String name() {
    return "search-upkeep";
  }

  @Override
  public void run(WorkerControl control) {
    for (long round = 0; control.heartbeat(); round++) {
      if (round % ROUNDS_BETWEEN_CLEANUPS == 0) {
        deleteExpiredFormerTerms();
      }
      flushPendingTerms();
      control.recovered();
      control.sleep(PAUSE);
    }
  }

  /**
   * New terms wait in a list that every look-up reads whole. PostgreSQL sorts them in only when the
   * list is full, so the end of a harvest would stay there.
   */
  void flushPendingTerms() {
    for (String index : TERM_INDEXES) {
      database.transaction(c -> Sql.update(c, "select gin_clean_pending_list(?::regclass)", index));
    }
  }

  void deleteExpiredFormerTerms() {
    database.transaction(
        c ->
            Sql.update(
                c,
                "delete from former_terms where replaced_at < now() - ? * interval '1 second'",
                KEEP_FORMER_TERMS.toSeconds()));
  }
}
