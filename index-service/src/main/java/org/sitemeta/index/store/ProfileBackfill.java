package org.sitemeta.index.store;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.index.store.database.Sql;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives the sites from before an upgrade their profiles, a few domains in a transaction. */
@Singleton
final class ProfileBackfill implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(ProfileBackfill.class);
  private static final int DOMAINS_PER_STEP = 200;
  private static final int TARGETS_PER_STEP = 2_000;
  private static final Duration IDLE = Duration.ofSeconds(2);

  private final Store store;

  ProfileBackfill(Store store) {
    this.store = store;
  }

  @Override
  public String name() {
    return "profile-backfill";
  }

  @Override
  public void run(WorkerControl control) {
    while (control.heartbeat()) {
      boolean more = store.change(ProfileBackfill::step);
      control.recovered();
      if (!more) {
        control.sleep(IDLE);
      }
    }
  }

  /** Returns false if nothing is left to do, or another replica is doing it. */
  private static boolean step(StoreTransaction transaction) throws SQLException {
    Connection connection = transaction.connection();
    List<String> progress =
        Sql.list(
            connection,
            "select built_up_to from profile_backfill for update skip locked",
            row -> row.getString(1));
    if (progress.isEmpty()) {
      return false;
    }
    List<String> next =
        Sql.list(
            connection,
            "select domain from domain where domain > ? order by domain limit ?",
            row -> row.getString(1),
            progress.get(0),
            DOMAINS_PER_STEP);
    if (next.isEmpty()) {
      Sql.update(connection, "delete from profile_backfill");
      LOG.info("the sites from before the upgrade have their profiles");
      return false;
    }
    transaction.lock(next);
    int done = 0;
    int targets = 0;
    do {
      targets += include(transaction, next.get(done++));
    } while (done < next.size() && targets < TARGETS_PER_STEP && !transaction.isFull());
    Sql.update(connection, "update profile_backfill set built_up_to = ?", next.get(done - 1));
    return true;
  }

  /** Returns how many targets the domain has. */
  private static int include(StoreTransaction transaction, String name) {
    try {
      transaction.profiles().includeWhole(transaction.domain(name));
      return transaction.domain(name).targetCount();
    } catch (IllegalStateException e) {
      // One damaged row must not keep all that follow from their profiles.
      LOG.error("{} is left without profiles", name, e);
      return 0;
    }
  }
}
