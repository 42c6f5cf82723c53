package org.sitemeta.index.api.removals;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.domain.RemovalReason;
import org.sitemeta.index.store.AdjunctTable;
import org.sitemeta.index.store.AdjunctToRemove;
import org.sitemeta.index.store.RemovalBrake;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Shows the removals that the brake holds, and lets them go ahead. */
@Controller("/v1/removals")
@ExecuteOn(TaskExecutors.BLOCKING)
final class RemovalsController {
  private static final int BATCH = 2_000;

  private final Store store;
  private final Database database;
  private final RemovalBrake brake;
  private final Clock clock;

  /** An adjunct that its site no longer has, and that is still stored. */
  record HeldRemoval(String domain, String adjunctId, String reason, Instant heldAt) {}

  /** How many removals are held, how many an hour pass, and a page of those held. */
  record HeldRemovals(
      long held,
      long removedLastHour,
      long hourlyLimit,
      List<HeldRemoval> items,
      @Nullable String next) {}

  /** How many adjuncts were removed. */
  record Released(long released) {}

  RemovalsController(Store store, Database database, RemovalBrake brake, Clock clock) {
    this.store = store;
    this.database = database;
    this.brake = brake;
    this.clock = clock;
  }

  /** Lists the removals that the brake holds. */
  @Get
  HeldRemovals list(@QueryValue @Nullable String cursor, @QueryValue @Nullable String limit) {
    int size = Paging.limit(limit);
    String[] after = (Paging.position(cursor) + "/").split("/", 3);
    return database.request(
        connection -> {
          RemovalBrake.Reading reading = brake.read(connection, clock.millis());
          List<HeldRemoval> rows =
              Sql.list(
                  connection,
                  """
                  select domain, adjunct_id, reason, held_at from held_removal
                  where (domain, adjunct_id) > (?, ?) order by domain, adjunct_id limit ?""",
                  row ->
                      new HeldRemoval(
                          row.getString(1),
                          row.getString(2),
                          row.getString(3),
                          Instant.ofEpochMilli(row.getLong(4))),
                  after[0],
                  after[1],
                  size + 1);
          HeldRemoval last = rows.size() > size ? rows.get(size - 1) : null;
          return new HeldRemovals(
              reading.held(),
              reading.removedLastHour(),
              reading.limit(),
              rows.subList(0, Math.min(size, rows.size())),
              last == null ? null : Paging.cursor(last.domain() + "/" + last.adjunctId()));
        });
  }

  /** Carries out the held removals, and starts the brake's hour anew. */
  @Post("/release")
  @Consumes(MediaType.ALL)
  Released release() {
    long released = 0;
    for (int more = 0; more >= 0; more = store.change(RemovalsController::releaseSome)) {
      released += more;
    }
    database.transaction(brake::reset);
    return new Released(released);
  }

  /** Returns how many it removed, or -1 if none is held. */
  private static int releaseSome(StoreTransaction transaction) throws SQLException {
    List<String> domains =
        Sql.list(
            transaction.connection(),
            "select domain from held_removal order by domain limit ?",
            row -> row.getString(1),
            BATCH);
    if (domains.isEmpty()) {
      return -1;
    }
    // Read again under the locks: a site may have brought some back meanwhile.
    transaction.lock(domains);
    List<AdjunctToRemove> held =
        Sql.list(
            transaction.connection(),
            "select domain, adjunct_id, reason from held_removal where domain = any (?::text[]) limit ?",
            row ->
                new AdjunctToRemove(
                    new AdjunctTable.Key(row.getString(1), row.getString(2)),
                    RemovalReason.ofCode(row.getString(3))),
            domains.stream().distinct().toArray(String[]::new),
            BATCH);
    transaction.sqlAdjunctStore().remove(held);
    held.stream()
        .map(each -> each.key().domain())
        .distinct()
        .forEach(name -> transaction.domain(name).republishStatus());
    return held.size();
  }
}
