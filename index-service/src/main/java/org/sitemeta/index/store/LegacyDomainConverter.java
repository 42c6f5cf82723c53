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

/**
 * Converts the domains that an earlier release stored as one JSON document each into rows, in the
 * background, a few hundred in a transaction. Nothing waits for it: any transaction converts the
 * domains that it opens.
 */
@Singleton
final class LegacyDomainConverter implements Worker {
  private static final Logger LOG = LoggerFactory.getLogger(LegacyDomainConverter.class);
  private static final int DOMAINS_PER_STEP = 300;
  private static final Duration IDLE = Duration.ofSeconds(5);

  private final Store store;

  private record Name(String domain, boolean legacy) {}

  LegacyDomainConverter(Store store) {
    this.store = store;
  }

  @Override
  public String name() {
    return "converter";
  }

  @Override
  public void run(WorkerControl control) {
    boolean finished = false;
    while (control.heartbeat()) {
      finished = finished || store.change(LegacyDomainConverter::convertSome);
      control.recovered();
      if (finished) {
        control.sleep(IDLE);
      }
    }
  }

  /** Takes one step, and tells whether the conversion is finished. Replicas take turns. */
  private static boolean convertSome(StoreTransaction transaction) throws SQLException {
    Connection connection = transaction.connection();
    List<String> progress =
        Sql.list(
            connection,
            "select converted_up_to from legacy_conversion for update",
            row -> row.getString(1));
    if (progress.isEmpty()) {
      return true;
    }
    List<Name> next =
        Sql.list(
            connection,
            "select domain, summary is null from domain where domain > ? order by domain limit ?",
            row -> new Name(row.getString(1), row.getBoolean(2)),
            progress.get(0),
            DOMAINS_PER_STEP);
    if (next.isEmpty()) {
      Sql.update(connection, "delete from legacy_conversion");
      LOG.info("all domains are converted to rows of targets and sources");
      return true;
    }
    transaction.lock(next.stream().filter(Name::legacy).map(Name::domain).toList());
    String reached = progress.get(0);
    for (int i = 0; i < next.size() && !transaction.isFull(); i++) {
      reached = next.get(i).domain();
      if (next.get(i).legacy()) {
        convert(transaction, reached);
      }
    }
    Sql.update(connection, "update legacy_conversion set converted_up_to = ?", reached);
    return false;
  }

  private static void convert(StoreTransaction transaction, String name) {
    try {
      transaction.domain(name);
    } catch (IllegalStateException e) {
      // One damaged row must not keep all that follow from being converted.
      LOG.error("{} is left unconverted", name, e);
    }
  }
}
