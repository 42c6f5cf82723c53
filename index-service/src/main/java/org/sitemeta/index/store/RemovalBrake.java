package org.sitemeta.index.store;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.domain.RemovalReason;
import org.sitemeta.index.store.database.Sql;

/**
 * Holds removals back when many sites withdraw their records at once, as they would seem to behind
 * a broken proxy or after a bad release. Once it holds one removal it holds all that follow, or
 * each new hour would let another share through.
 */
@Singleton
public final class RemovalBrake {
  private static final int LOCK = 0x5173_0001;
  private static final long MINUTE = 60_000;

  /** One domain counts for at most this fraction of the limit, so it takes more to pass it. */
  private static final int DOMAINS_TO_REACH_LIMIT = 10;

  private final int percent;
  private final int minimum;

  /** Where the brake stands. */
  public record Reading(long held, long removedLastHour, long limit) {}

  RemovalBrake(Settings settings) {
    percent = settings.get(IndexConfig.BRAKE_PERCENT);
    minimum = settings.get(IndexConfig.BRAKE_MINIMUM);
  }

  /**
   * Returns the domains whose removals may go ahead, and counts those.
   *
   * @param wanted how many each domain has
   */
  Set<String> allow(Connection connection, Map<String, Long> wanted, long now) throws SQLException {
    Sql.update(connection, "select pg_advisory_xact_lock(?)", LOCK);
    Reading reading = read(connection, now);
    if (reading.held() > 0) {
      return Set.of();
    }
    long minute = now / MINUTE;
    Map<String, Long> counted = countedLastHour(connection, wanted.keySet(), minute);
    long maxPerDomain = Math.max(1, reading.limit() / DOMAINS_TO_REACH_LIMIT);
    long room = reading.limit() - reading.removedLastHour();
    Map<String, Long> allowed = new LinkedHashMap<>();
    for (Map.Entry<String, Long> each : wanted.entrySet()) {
      long left = Math.max(0, maxPerDomain - counted.getOrDefault(each.getKey(), 0L));
      long weight = Math.min(each.getValue(), left);
      if (weight > room) {
        break;
      }
      room -= weight;
      allowed.put(each.getKey(), weight);
    }
    count(connection, allowed, minute);
    return allowed.keySet();
  }

  private static Map<String, Long> countedLastHour(
      Connection connection, Set<String> domains, long minute) throws SQLException {
    Sql.update(connection, "delete from recent_domain_removals where minute < ?", minute - 60);
    return Sql.list(
            connection,
            "select domain, removals from recent_domain_removals where domain = any (?::text[])",
            row -> Map.entry(row.getString(1), row.getLong(2)),
            (Object) domains.toArray(String[]::new))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static void count(Connection connection, Map<String, Long> removals, long minute)
      throws SQLException {
    long[] counts = removals.values().stream().mapToLong(Long::longValue).toArray();
    Sql.update(
        connection,
        """
        with old as (delete from recent_removals where minute < ?),
        by_domain as (
          insert into recent_domain_removals
          select domain, ?, removals from unnest(?::text[], ?::int8[]) as r (domain, removals)
          on conflict (domain)
          do update set removals = recent_domain_removals.removals + excluded.removals)
        insert into recent_removals values (?, ?) on conflict (minute)
        do update set removals = recent_removals.removals + excluded.removals""",
        minute - 60,
        minute,
        removals.keySet().toArray(String[]::new),
        counts,
        minute,
        Arrays.stream(counts).sum());
  }

  public Reading read(Connection connection, long now) throws SQLException {
    CounterTable counters = CounterTable.read(connection);
    long removed =
        Sql.one(
            connection,
            "select coalesce(sum(removals), 0) from recent_removals where minute >= ?",
            row -> row.getLong(1),
            now / MINUTE - 60);
    long anHourAgo = counters.get(CounterTable.ADJUNCTS) + removed;
    return new Reading(
        counters.get(CounterTable.HELD), removed, Math.max(minimum, anHourAgo * percent / 100));
  }

  /** Starts a new hour. */
  public int reset(Connection connection) throws SQLException {
    Sql.update(connection, "select pg_advisory_xact_lock(?)", LOCK);
    Sql.update(connection, "delete from recent_domain_removals");
    return Sql.update(connection, "delete from recent_removals");
  }

  /** Holds removals, and returns the domain of each that was not held already. */
  static List<String> hold(Connection connection, List<AdjunctToRemove> removals, long now)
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

  /** Returns those of these keys whose removal is held for a reason. */
  static Set<AdjunctTable.Key> heldFor(
      Connection connection, RemovalReason reason, List<AdjunctTable.Key> keys)
      throws SQLException {
    return Set.copyOf(
        Sql.list(
            connection,
            """
            select h.domain, h.adjunct_id from unnest(?::text[], ?::text[]) as k (domain, adjunct_id)
            join held_removal h on h.domain = k.domain and h.adjunct_id = k.adjunct_id
            where h.reason = ?""",
            row -> new AdjunctTable.Key(row.getString(1), row.getString(2)),
            keys.stream().map(AdjunctTable.Key::domain).toArray(String[]::new),
            keys.stream().map(AdjunctTable.Key::adjunctId).toArray(String[]::new),
            reason.code()));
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
