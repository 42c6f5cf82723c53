package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.domain.VisitPriority;
import org.sitemeta.index.store.database.Sql;

/** Exact counts that are cheap to read, because they change in the transaction that they count. */
public final class CounterTable {
  public static final String DOMAINS = "domains";
  public static final String PENDING = "pending";
  public static final String ADJUNCTS = "adjuncts";
  public static final String HELD = "held";
  public static final String VISITS_ENDED = "visits";

  public static final CounterTable NONE = new CounterTable();

  private final Map<String, Long> values = new HashMap<>();

  CounterTable() {}

  public static CounterTable read(Connection connection) throws SQLException {
    CounterTable counters = new CounterTable();
    Sql.list(
            connection,
            "select name, sum(value) from counter group by name",
            row -> Map.entry(row.getString(1), row.getLong(2)))
        .forEach(entry -> counters.add(entry.getKey(), entry.getValue()));
    return counters;
  }

  public long get(String name) {
    return values.getOrDefault(name, 0L);
  }

  public long visitsOut(VisitPriority priority) {
    return get(priority.name());
  }

  /** Returns how many sources have the outcome now. */
  public long sourcesWith(String outcome) {
    return get(outcome);
  }

  /** Counts a domain in, with 1, or out, with -1. */
  void add(Domain domain, int sign) {
    add(DOMAINS, domain.isLive() ? sign : 0);
    add(PENDING, domain.isPending() ? sign : 0);
    add(ADJUNCTS, sign * domain.adjuncts());
    add(HELD, sign * domain.held());
    add(VISITS_ENDED, (long) sign * domain.visitsEnded());
    VisitPriority priority = domain.openVisitPriority();
    if (priority != null) {
      add(priority.name(), sign);
    }
    domain
        .outcomeCounts()
        .forEach((code, sources) -> add(SourceOutcome.nameOf(code), (long) sign * sources));
  }

  /** Adds these to the stored counts. It is a transaction's last step, since it takes locks. */
  void write(Connection connection) throws SQLException {
    Map<String, Long> changed = new TreeMap<>(values);
    changed.values().removeIf(value -> value == 0);
    if (!changed.isEmpty()) {
      Sql.update(
          connection,
          """
          insert into counter
          select name, pg_backend_pid() % 8, value from unnest(?::text[], ?::int8[]) c (name, value)
          on conflict (name, shard) do update set value = counter.value + excluded.value""",
          changed.keySet().toArray(String[]::new),
          changed.values().stream().mapToLong(Long::longValue).toArray());
    }
  }

  void add(String name, long more) {
    if (more != 0) {
      values.merge(name, more, Long::sum);
    }
  }
}
