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
import org.sitemeta.common.messaging.Broker;
import org.sitemeta.common.service.Pulse;
import org.sitemeta.common.service.Worker;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.domain.Booking;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.Lane;
import org.sitemeta.index.domain.Line;
import org.sitemeta.index.store.Counters;
import org.sitemeta.index.store.Ledger;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Visit;

/** Issues visits for the domains that are due. Replicas skip each other's locked rows. */
@Singleton
final class Scheduler implements Worker {
  /** How soon work that another replica made is noticed. */
  private static final long POLL_MILLIS = 400;

  private static final int MOST_A_ROUND = 500;

  /** Work that has been due for this long is waiting for room. */
  private static final long BACKLOG_MILLIS = 500;

  private final Store store;
  private final Database database;
  private final Broker broker;
  private final Clock clock;
  private final Booking booking;
  private final Shares shares;
  private final Window window;
  private final UnsentVisits unsent;
  private volatile Survey survey = Survey.NONE;

  Scheduler(
      Store store,
      Database database,
      Broker broker,
      Clock clock,
      Settings settings,
      MeterRegistry meters) {
    this.store = store;
    this.database = database;
    this.broker = broker;
    this.clock = clock;
    booking = new Booking(store.policy());
    shares = new Shares(settings.integer("max-visits-out", 5_000, 10, 10_000_000));
    window = new Window(shares.total());
    unsent = new UnsentVisits(broker);
    gauge(meters, "schedule.delay.seconds", s -> s.delay(clock.millis()) / 1e3);
    gauge(
        meters,
        "outbox.age.seconds",
        s -> s.outboxSince() == 0 ? 0 : Math.max(0, clock.millis() - s.outboxSince()) / 1e3);
    gauge(meters, "visits.paused", s -> s.paused() ? 1 : 0);
    gauge(meters, "visits.out", s -> (double) out(s).values().stream().reduce(0L, Long::sum));
    gauge(meters, "results.late", s -> store.lateness().isLate(clock.millis()) ? 1 : 0);
    gauge(meters, "removals.held", s -> (double) s.counters().get(Counters.HELD));
    gauge(meters, "domains", s -> (double) s.counters().get(Counters.DOMAINS));
    gauge(meters, "domains.pending", s -> (double) s.counters().get(Counters.PENDING));
    gauge(meters, "adjuncts", s -> (double) s.counters().get(Counters.ADJUNCTS));
  }

  @Override
  public String name() {
    return "scheduler";
  }

  @Override
  public void run(Pulse pulse) throws InterruptedException {
    broker.ensureTopics();
    while (pulse.beat()) {
      Survey latest = database.transaction(Survey::take);
      survey = latest;
      // While Kafka is away this throws, and so nothing more is booked.
      if (latest.unsent()) {
        database.transaction(unsent::send);
      }
      long now = clock.millis();
      boolean backlog = !latest.paused() && latest.delay(now) > BACKLOG_MILLIS;
      store.gathering().noteBacklog(backlog);
      Shares narrowed = new Shares(window.move(backlog, store.lateness().isLate(now), now));
      boolean more = false;
      if (latest.isDue(Line.OUT, now)) {
        more = store.change(this::expire) == MOST_A_ROUND;
      }
      if (!latest.paused() && latest.delay(now + 1) > 0) {
        int booked = store.change(ledger -> book(ledger, latest, narrowed));
        if (booked > 0) {
          database.transaction(unsent::send);
        }
        more |= booked >= MOST_A_ROUND;
      }
      pulse.recovered();
      if (!more) {
        store
            .scheduleBell()
            .await(Duration.ofMillis(Math.max(20, latest.untilNext(now, POLL_MILLIS))));
      }
    }
  }

  private int expire(Ledger ledger) throws SQLException {
    List<Domain> late = ledger.lockDue(Line.OUT, MOST_A_ROUND);
    late.forEach(domain -> booking.expire(domain, ledger.now()));
    return late.size();
  }

  private int book(Ledger ledger, Survey latest, Shares narrowed) throws SQLException {
    Map<Lane, Long> out = out(latest);
    List<Line> lines = new ArrayList<>(List.of(Line.URGENT, Line.BEGUN, Line.BULK));
    // Of the two that can fill all the room, the one with fewer out chooses first.
    lines.add(
        out.getOrDefault(Lane.REFRESH, 0L) < out.getOrDefault(Lane.BULK, 0L) ? 1 : 3, Line.REFRESH);
    List<Domain> due = new ArrayList<>();
    for (Line line : lines) {
      int room =
          Math.min(MOST_A_ROUND, (line == Line.URGENT ? shares : narrowed).room(line.lane(), out));
      if (room > 0 && latest.isDue(line, ledger.now())) {
        List<Domain> taken = ledger.lockDue(line, room);
        out.merge(line.lane(), (long) taken.size(), Long::sum);
        due.addAll(taken);
      }
    }
    if (due.isEmpty()) {
      return 0;
    }
    List<Long> numbers = Sql.next(ledger.connection(), "visit_number", due.size());
    List<Visit> visits = new ArrayList<>();
    for (int i = 0; i < due.size(); i++) {
      Visit visit = booking.book(due.get(i), numbers.get(i), ledger.shelf(), ledger.now());
      if (visit != null) {
        visits.add(visit);
      }
    }
    UnsentVisits.add(ledger.connection(), visits);
    return visits.size();
  }

  private static Map<Lane, Long> out(Survey survey) {
    Map<Lane, Long> out = new EnumMap<>(Lane.class);
    for (Lane lane : Lane.values()) {
      out.put(lane, survey.counters().visitsOut(lane));
    }
    return out;
  }

  private void gauge(MeterRegistry meters, String name, ToDoubleFunction<Survey> value) {
    Gauge.builder("sitemeta." + name, () -> value.applyAsDouble(survey)).register(meters);
  }
}
