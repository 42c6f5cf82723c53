package org.sitemeta.index.store;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.database.Sql;

/**
 * Keeps a broken proxy or a bad release from emptying the store. Once it holds one removal it holds
 * all that follow, or each new hour would let another share through.
 */
@Singleton
public final class RemovalBrake {
  private static final int LOCK = 0x5173_0001;
  private static final long MINUTE = 60_000;

  private final int percent;
  private final int least;

  /** Where the brake stands. */
  public record Reading(long held, long removedLastHour, long limit) {}

  RemovalBrake(Settings settings) {
    percent = settings.get(IndexConfig.BRAKE_PERCENT);
    least = settings.get(IndexConfig.BRAKE_MINIMUM);
  }

  /** Returns how many of these removals may go ahead, and counts them. */
  int allow(Connection connection, int wanted, long now) throws SQLException {
    Sql.update(connection, "select pg_advisory_xact_lock(?)", LOCK);
    Reading reading = read(connection, now);
    long room = reading.held() > 0 ? 0 : reading.limit() - reading.removedLastHour();
    int allowed = (int) Math.max(0, Math.min(wanted, room));
    if (allowed > 0) {
      Sql.update(
          connection,
          """
          with old as (delete from recent_removals where minute < ?)
          insert into recent_removals values (?, ?) on conflict (minute)
          do update set removals = recent_removals.removals + excluded.removals""",
          now / MINUTE - 60,
          now / MINUTE,
          allowed);
    }
    return allowed;
  }

  public Reading read(Connection connection, long now) throws SQLException {
    StoreCounters counters = StoreCounters.read(connection);
    long removed =
        Sql.one(
            connection,
            "select coalesce(sum(removals), 0) from recent_removals where minute >= ?",
            row -> row.getLong(1),
            now / MINUTE - 60);
    long anHourAgo = counters.get(StoreCounters.ADJUNCTS) + removed;
    return new Reading(
        counters.get(StoreCounters.HELD), removed, Math.max(least, anHourAgo * percent / 100));
  }

  /** Starts a new hour. */
  public int reset(Connection connection) throws SQLException {
    Sql.update(connection, "select pg_advisory_xact_lock(?)", LOCK);
    return Sql.update(connection, "delete from recent_removals");
  }

  /** Holds removals, and returns the domain of each that was not held already. */
  static List<String> hold(Connection connection, List<AdjunctRemoval> removals, long now)
      throws SQLException {
    return Sql.list(
        connection,
        """
        insert into held_removal select *, ? from unnest(?::text[], ?::text[], ?::text[])
        on conflict do nothing returning domain""",
        row -> row.getString(1),
        now,
        removals.stream().map(each -> each.key().domain()).toArray(String[]::new),
        removals.stream().map(each -> each.key().adjunctId()).toArray(String[]::new),
        removals.stream().map(each -> each.reason().code()).toArray(String[]::new));
  }

  /** Drops the holds on these keys, and returns the domain of each that there was. */
  static List<String> dropHolds(Connection connection, List<AdjunctTable.Key> keys)
      throws SQLException {
    return Sql.list(
        connection,
        """
        delete from held_removal h using unnest(?::text[], ?::text[]) as k (domain, adjunct_id)
        where h.domain = k.domain and h.adjunct_id = k.adjunct_id returning h.domain""",
        row -> row.getString(1),
        keys.stream().map(AdjunctTable.Key::domain).toArray(String[]::new),
        keys.stream().map(AdjunctTable.Key::adjunctId).toArray(String[]::new));
  }
}
