package org.sitemeta.index.schedule;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.service.WorkerControl;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.domain.ScheduleQueueKind;
import org.sitemeta.index.domain.VisitPlanner;
import org.sitemeta.index.domain.VisitPriority;
import org.sitemeta.index.store.CounterTable;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Visit;

/** Issues visits for the domains that are due. Replicas skip each other's locked rows. */
@Singleton
final class Scheduler implements Worker {
  /** How soon work that another replica made is noticed. */
  private static final long POLL_MILLIS = 400;

  private static final int MAX_PER_ROUND = 500;

  /** Work that has been due for this long is waiting for room. */
  private static final long BACKLOG_MILLIS = 500;

  private final Store store;
  private final Database database;
  private final KafkaClients broker;
  private final Clock clock;
  private final VisitPlanner planner;
  private final VisitQuotas quotas;
  private final VisitWindow window;
  private final UnsentVisits unsent;
  private volatile ScheduleSnapshot snapshot = ScheduleSnapshot.NONE;

  Scheduler(
      Store store,
      Database database,
      KafkaClients broker,
      Clock clock,
      Settings settings,
      MeterRegistry meters) {
    this.store = store;
    this.database = database;
    this.broker = broker;
    this.clock = clock;
    planner = new VisitPlanner(store.policy());
    quotas = new VisitQuotas(settings.get(IndexConfig.MAX_VISITS_OUT));
    window = new VisitWindow(quotas.total());
    unsent = new UnsentVisits(broker);
    gauge(meters, "schedule.delay.seconds", s -> s.delay(clock.millis()) / 1e3);
    gauge(
        meters,
        "outbox.age.seconds",
        s -> s.outboxSince() == 0 ? 0 : Math.max(0, clock.millis() - s.outboxSince()) / 1e3);
    gauge(meters, "visits.paused", s -> s.paused() ? 1 : 0);
    gauge(meters, "visits.out", s -> (double) out(s).values().stream().reduce(0L, Long::sum));
    gauge(meters, "results.late", s -> store.resultLag().isLate(clock.millis()) ? 1 : 0);
    gauge(meters, "removals.held", s -> (double) s.counters().get(CounterTable.HELD));
    gauge(meters, "domains", s -> (double) s.counters().get(CounterTable.DOMAINS));
    gauge(meters, "domains.pending", s -> (double) s.counters().get(CounterTable.PENDING));
    gauge(meters, "adjuncts", s -> (double) s.counters().get(CounterTable.ADJUNCTS));
  }

  @Override
  public String name() {
    return "scheduler";
  }

  @Override
  public void run(WorkerControl control) throws InterruptedException {
    broker.ensureTopics();
    while (control.heartbeat()) {
      ScheduleSnapshot latest = database.transaction(ScheduleSnapshot::take);
      snapshot = latest;
      // While Kafka is away this throws, and so nothing more is issued.
      if (latest.unsent()) {
        database.transaction(unsent::send);
      }
      long now = clock.millis();
      boolean backlog = !latest.paused() && latest.delay(now) > BACKLOG_MILLIS;
      store.publishBatching().noteBacklog(backlog);
      VisitQuotas narrowed =
          new VisitQuotas(window.move(backlog, store.resultLag().isLate(now), now));
      boolean more = false;
      if (latest.isDue(ScheduleQueueKind.OUT, now)) {
        more = store.change(this::expire) == MAX_PER_ROUND;
      }
      if (!latest.paused() && latest.delay(now + 1) > 0) {
        int issued = store.change(transaction -> issueVisits(transaction, latest, narrowed));
        if (issued > 0) {
          database.transaction(unsent::send);
        }
        more |= issued >= MAX_PER_ROUND;
      }
      control.recovered();
      if (!more) {
        store
            .schedulerSignal()
            .await(Duration.ofMillis(Math.max(20, latest.untilNext(now, POLL_MILLIS))));
      }
    }
  }

  private int expire(StoreTransaction transaction) throws SQLException {
    List<String> late = transaction.lockDue(ScheduleQueueKind.OUT, MAX_PER_ROUND);
    for (int i = 0; i < late.size() && !transaction.isFull(); i++) {
      planner.expire(transaction.domain(late.get(i)), transaction.now());
    }
    return late.size();
  }

  private int issueVisits(
      StoreTransaction transaction, ScheduleSnapshot latest, VisitQuotas narrowed)
      throws SQLException {
    Map<VisitPriority, Long> out = out(latest);
    List<ScheduleQueueKind> queues =
        new ArrayList<>(
            List.of(ScheduleQueueKind.URGENT, ScheduleQueueKind.BEGUN, ScheduleQueueKind.BULK));
    // Of the two that can fill all the room, the one with fewer out chooses first.
    queues.add(
        out.getOrDefault(VisitPriority.REFRESH, 0L) < out.getOrDefault(VisitPriority.BULK, 0L)
            ? 1
            : 3,
        ScheduleQueueKind.REFRESH);
    List<String> due = new ArrayList<>();
    for (ScheduleQueueKind queue : queues) {
      int room =
          Math.min(
              MAX_PER_ROUND,
              (queue == ScheduleQueueKind.URGENT ? quotas : narrowed).room(queue.priority(), out));
      if (room > 0 && latest.isDue(queue, transaction.now())) {
        List<String> taken = transaction.lockDue(queue, room);
        out.merge(queue.priority(), (long) taken.size(), Long::sum);
        due.addAll(taken);
      }
    }
    if (due.isEmpty()) {
      return 0;
    }
    List<Long> numbers = Sql.next(transaction.connection(), "visit_number", due.size());
    List<Visit> visits = new ArrayList<>();
    for (int i = 0; i < due.size() && !transaction.isFull(); i++) {
      Visit visit =
          planner.issue(
              transaction.domain(due.get(i)),
              numbers.get(i),
              transaction.adjunctStore(),
              transaction.now());
      if (visit != null) {
        visits.add(visit);
      }
    }
    UnsentVisits.add(transaction.connection(), visits);
    return visits.size();
  }

  private static Map<VisitPriority, Long> out(ScheduleSnapshot snapshot) {
    Map<VisitPriority, Long> out = new EnumMap<>(VisitPriority.class);
    for (VisitPriority priority : VisitPriority.values()) {
      out.put(priority, snapshot.counters().visitsOut(priority));
    }
    return out;
  }

  private void gauge(MeterRegistry meters, String name, ToDoubleFunction<ScheduleSnapshot> value) {
    Gauge.builder("sitemeta." + name, () -> value.applyAsDouble(snapshot)).register(meters);
  }
}
