package org.sitemeta.index.ingest;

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
import org.sitemeta.common.consumer.BatchHandler;
import org.sitemeta.common.content.Results;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.ResultRules;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.store.AdjunctIdRanges.Range;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Topic;

/** Applies the parsers' results to the store, a poll in one transaction. */
final class ResultHandler implements BatchHandler<Parsed> {
  private static final String OUTCOMES = "sitemeta.outcomes";
  private static final long SWEEP_EVERY = 3_600_000;

  /** A domain with more adjuncts has its ranges read one at a time, to bound memory. */
  private static final int MAX_READ_AHEAD = 500;

  private final Store store;
  private final Clock clock;
  private final ResultRules resultRules;
  private final Codec<Parsed> codec;
  private final MeterRegistry meters;
  private long sweptAt;

  private record Applied(String format, String outcome) {}

  ResultHandler(Store store, KafkaClients broker, Clock clock, MeterRegistry meters) {
    this.store = store;
    this.clock = clock;
    this.meters = meters;
    resultRules = new ResultRules(store.policy());
    codec = Codec.parsed(broker.schemaIds());
    SourceOutcome.NAMES.forEach(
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
      ConsumerRecord<byte[], byte[]> message, Consumer<DeadLetterProducer.Refusal> refuse) {
    Parsed result = Messages.decode(codec, message);
    String fault = ResultValidator.fault(result);
    if (fault != null) {
      throw new InvalidMessageException(fault, null);
    }
    return List.of(result);
  }

  @Override
  public void handle(List<Parsed> results) {
    List<Applied> applied;
    try {
      applied = store.change(transaction -> applyAll(transaction, results));
    } catch (RuntimeException e) {
      if (results.size() == 1 && !Messages.isTransient(e)) {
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
    store.resultLag().note(latest.toEpochMilli(), clock.millis());
    if (fetches.stream().anyMatch(Fetch::getUrgent)) {
      store.publishBatching().noteUrgent(System.nanoTime());
      store.publisherSignal().wake();
    }
  }

  private List<Applied> applyAll(StoreTransaction transaction, List<Parsed> results)
      throws SQLException {
    transaction.lock(results.stream().map(result -> result.getFetch().getDomain()).toList());
    readAhead(transaction, results);
    List<Applied> applied = new ArrayList<>();
    for (Parsed result : results) {
      Domain domain = transaction.domain(result.getFetch().getDomain());
      SourceOutcome outcome =
          result.getParts() == 1
              ? resultRules.apply(
                  domain,
                  result,
                  result.getAdjuncts(),
                  transaction.adjunctStore(),
                  transaction.now())
              : applyPart(transaction, domain, result);
      if (outcome != null) {
        applied.add(new Applied(domain.formatOf(result.getFetch().getSource()), outcome.name()));
      }
    }
    if (transaction.now() - sweptAt > SWEEP_EVERY) {
      ResultParts.sweep(transaction.connection(), transaction.now());
      sweptAt = transaction.now();
    }
    return applied;
  }

  private @Nullable SourceOutcome applyPart(
      StoreTransaction transaction, Domain domain, Parsed part) throws SQLException {
    Fetch fetch = part.getFetch();
    if (!domain.awaits(fetch.getSource(), fetch.getVisit())) {
      // It changes nothing, but may end the visit of a source that was forgotten meanwhile.
      return resultRules.apply(
          domain, part, List.of(), transaction.adjunctStore(), transaction.now());
    }
    ResultParts parts = new ResultParts(transaction.connection(), part);
    if (!parts.add(part, transaction.now())) {
      return null;
    }
    SourceOutcome outcome =
        resultRules.apply(
            domain, parts.last(), parts, transaction.adjunctStore(), transaction.now());
    parts.discard();
    return outcome;
  }

  private static void readAhead(StoreTransaction transaction, List<Parsed> results)
      throws SQLException {
    List<Range> ranges = new ArrayList<>();
    for (Parsed result : results) {
      Fetch fetch = result.getFetch();
      Domain domain = transaction.domain(fetch.getDomain());
      if (fetch.getResult().equals(Results.FETCHED)
          && result.getParts() == 1
          && domain.awaits(fetch.getSource(), fetch.getVisit())
          && domain.adjuncts() <= MAX_READ_AHEAD) {
        domain
            .rangesOf(fetch.getSource())
            .forEach(range -> ranges.add(new Range(domain.name(), range)));
      }
    }
    transaction.sqlAdjunctStore().readAhead(ranges);
  }

  private void refuse(Fetch fetch, String why) {
    store.change(
        transaction -> {
          transaction.lock(List.of(fetch.getDomain()));
          resultRules.refuse(
              transaction.domain(fetch.getDomain()),
              fetch,
              why,
              transaction.adjunctStore(),
              transaction.now());
          return fetch;
        });
  }
}
