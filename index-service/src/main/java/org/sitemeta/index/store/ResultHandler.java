package org.sitemeta.index.store;

import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.micrometer.core.instrument.MeterRegistry;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Results;
import org.sitemeta.common.messaging.BatchHandler;
import org.sitemeta.common.messaging.Broker;
import org.sitemeta.common.messaging.DeadLetters;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.messaging.RefusedException;
import org.sitemeta.index.domain.Arrivals;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.Outcome;
import org.sitemeta.index.store.Ranges.Range;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Topic;

/** Applies the parsers' results to the store, a poll in one transaction. */
final class ResultHandler implements BatchHandler<Parsed> {
  private static final String OUTCOMES = "sitemeta.outcomes";
  private static final long SWEEP_EVERY = 3_600_000;

  /** A domain with more adjuncts has its ranges read one at a time, to bound memory. */
  private static final int MOST_READ_AHEAD = 500;

  private final Store store;
  private final Clock clock;
  private final Arrivals arrivals;
  private final Codec<Parsed> codec;
  private final MeterRegistry meters;
  private long sweptAt;

  private record Applied(String format, String outcome) {}

  ResultHandler(Store store, Broker broker, Clock clock, MeterRegistry meters) {
    this.store = store;
    this.clock = clock;
    this.meters = meters;
    arrivals = new Arrivals(store.policy());
    codec = Codec.parsed(broker.schemaIds());
    Outcome.NAMES.forEach(
        outcome -> meters.counter(OUTCOMES, "format", "none", "outcome", outcome));
  }

  @Override
  public Topic topic() {
    return Topic.PARSED;
  }

  @Override
  public String group() {
    return "store";
  }

  @Override
  public Map<String, Object> tuning() {
    return Map.of(
        "max.poll.records", 1_500,
        "max.poll.interval.ms", 600_000,
        "fetch.max.bytes", 4 << 20);
  }

  @Override
  public List<Parsed> read(
      ConsumerRecord<byte[], byte[]> message, Consumer<DeadLetters.Refusal> refuse) {
    Parsed result = Messages.decode(codec, message);
    String fault = ResultCheck.fault(result);
    if (fault != null) {
      throw new RefusedException(fault, null);
    }
    return List.of(result);
  }

  @Override
  public void handle(List<Parsed> results) {
    List<Applied> applied;
    try {
      applied = store.change(ledger -> applyAll(ledger, results));
    } catch (RuntimeException e) {
      if (results.size() == 1 && !Messages.isPassing(e)) {
        refuse(results.get(0).getFetch(), Messages.reason(e));
      }
      throw e;
    }
    setPace(results);
    Map<Applied, Long> counts = applied.stream().collect(groupingBy(each -> each, counting()));
    counts.forEach(
        (each, count) ->
            meters
                .counter(OUTCOMES, "format", each.format(), "outcome", each.outcome())
                .increment((double) count));
  }

  private void setPace(List<Parsed> stored) {
    List<Fetch> fetches = stored.stream().map(Parsed::getFetch).toList();
    Instant latest = fetches.stream().map(Fetch::getFetchedAt).max(naturalOrder()).orElseThrow();
    store.lateness().note(latest.toEpochMilli(), clock.millis());
    if (fetches.stream().anyMatch(Fetch::getUrgent)) {
      store.gathering().noteUrgent(System.nanoTime());
      store.outboxBell().ring();
    }
  }

  private List<Applied> applyAll(Ledger ledger, List<Parsed> results) throws SQLException {
    ledger.lock(results.stream().map(result -> result.getFetch().getDomain()).toList());
    readAhead(ledger, results);
    List<Applied> applied = new ArrayList<>();
    for (Parsed result : results) {
      Domain domain = ledger.domain(result.getFetch().getDomain());
      Outcome outcome =
          result.getParts() == 1
              ? arrivals.apply(domain, result, result.getAdjuncts(), ledger.shelf(), ledger.now())
              : applyPart(ledger, domain, result);
      if (outcome != null) {
        applied.add(new Applied(domain.formatOf(result.getFetch().getSource()), outcome.name()));
      }
    }
    if (ledger.now() - sweptAt > SWEEP_EVERY) {
      Parts.sweep(ledger.connection(), ledger.now());
      sweptAt = ledger.now();
    }
    return applied;
  }

  private @Nullable Outcome applyPart(Ledger ledger, Domain domain, Parsed part)
      throws SQLException {
    Fetch fetch = part.getFetch();
    if (!domain.awaits(fetch.getSource(), fetch.getVisit())) {
      // It changes nothing, but may end the visit of a source that was forgotten meanwhile.
      return arrivals.apply(domain, part, List.of(), ledger.shelf(), ledger.now());
    }
    Parts parts = new Parts(ledger.connection(), part);
    if (!parts.add(part, ledger.now())) {
      return null;
    }
    Outcome outcome = arrivals.apply(domain, parts.last(), parts, ledger.shelf(), ledger.now());
    parts.discard();
    return outcome;
  }

  private static void readAhead(Ledger ledger, List<Parsed> results) throws SQLException {
    List<Range> ranges = new ArrayList<>();
    for (Parsed result : results) {
      Fetch fetch = result.getFetch();
      Domain domain = ledger.domain(fetch.getDomain());
      if (fetch.getResult().equals(Results.FETCHED)
          && result.getParts() == 1
          && domain.awaits(fetch.getSource(), fetch.getVisit())
          && domain.adjuncts() <= MOST_READ_AHEAD) {
        domain
            .rangesOf(fetch.getSource())
            .forEach(range -> ranges.add(new Range(domain.name(), range)));
      }
    }
    ledger.tableShelf().readAhead(ranges);
  }

  private void refuse(Fetch fetch, String why) {
    store.change(
        ledger -> {
          ledger.lock(List.of(fetch.getDomain()));
          arrivals.refuse(
              ledger.domain(fetch.getDomain()), fetch, why, ledger.shelf(), ledger.now());
          return fetch;
        });
  }
}
