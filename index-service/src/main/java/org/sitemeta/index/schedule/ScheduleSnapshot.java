package org.sitemeta.index.schedule;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import org.sitemeta.index.domain.ScheduleQueueKind;
import org.sitemeta.index.store.CounterTable;
import org.sitemeta.index.store.database.Sql;

/**
 * How the schedule stands. It reads the head of each queue, so its cost does not grow with them.
 *
 * @param firstDue the earliest due time of each queue that has one
 * @param outboxSince when the oldest unpublished change was made; 0 if there is none
 */
record ScheduleSnapshot(
    boolean paused,
    boolean unsent,
    Map<ScheduleQueueKind, Long> firstDue,
    long outboxSince,
    CounterTable counters) {
  static final ScheduleSnapshot NONE =
      new ScheduleSnapshot(false, false, Map.of(), 0, CounterTable.NONE);

  static ScheduleSnapshot take(Connection connection) throws SQLException {
    CounterTable counters = CounterTable.read(connection);
    return Sql.one(
        connection,
        """
        select paused, (select id from unsent_visits order by id limit 1) is not null,
          (select created_at from outbox order by id limit 1),
          array(select (select min(due_at) from domain where line = n::int2)
            from generate_series(0, 4) n)
        from control where id = 1""",
        row -> {
          Long[] times = (Long[]) row.getArray(4).getArray();
          Map<ScheduleQueueKind, Long> firstDue = new EnumMap<>(ScheduleQueueKind.class);
          for (ScheduleQueueKind queue : ScheduleQueueKind.values()) {
            if (times[queue.number()] != null) {
              firstDue.put(queue, times[queue.number()]);
            }
          }
          return new ScheduleSnapshot(
              row.getBoolean(1), row.getBoolean(2), firstDue, row.getLong(3), counters);
        });
  }

  boolean isDue(ScheduleQueueKind queue, long now) {
    return firstDue.getOrDefault(queue, Long.MAX_VALUE) <= now;
  }

  /** Returns how long the longest waiting domain has been due, in milliseconds. */
  long delay(long now) {
    return now - firstDue.values().stream().reduce(now, Math::min);
  }

  /** Returns the milliseconds until the head of some queue falls due, but no more than these. */
  long untilNext(long now, long max) {
    return firstDue.values().stream()
        .filter(due -> due > now)
        .map(due -> due - now)
        .reduce(max, Math::min);
  }
}
