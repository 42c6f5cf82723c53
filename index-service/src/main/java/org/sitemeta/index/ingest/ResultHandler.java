package org.sitemeta.index.ingest;

import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.micrometer.core.instrument.MeterRegistry;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.consumer.BatchHandler;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.Groups;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.domain.CaptureRules;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.ResultRules;
import org.sitemeta.index.domain.Source;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.store.Store;
import org.sitemeta.index.store.StoreTransaction;
import org.sitemeta.index.store.StoredAdjunctLookup.Range;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Topic;

/** Applies the parsers' results to the store, a poll in one transaction. */
final class ResultHandler implements BatchHandler<Parsed> {
  private static final String OUTCOMES = "sitemeta.outcomes";
  private static final long SWEEP_EVERY = 3_600_000;

  /** Beyond this many IDs in a transaction, ranges are read one at a time, to bound memory. */
  private static final int MAX_IDS_READ_AHEAD = 100_000;

  private final Store store;
  private final Clock clock;
  private final ResultRules resultRules;
  private final Codec<Parsed> codec;
  private final MeterRegistry meters;
  private long sweptAt;

  private record Applied(String format, String outcome) {}

  /** How many results one transaction took, and the outcomes that they gave. */
  private record Step(int count, List<Applied> applied) {}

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
    return Groups.STORE;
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
    List<Applied> applied = new ArrayList<>();
    try {
      for (List<Parsed> left = ByDomain.grouped(results, ResultHandler::domainOf);
          !left.isEmpty(); ) {
        List<Parsed> next = left;
        Step step = store.change(transaction -> applySome(transaction, next));
        applied.addAll(step.applied());
        left = left.subList(step.count(), left.size());
      }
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
    fetches.stream()
        .filter(fetch -> !CaptureResults.isCapture(fetch))
        .map(Fetch::getFetchedAt)
        .max(naturalOrder())
        .ifPresent(latest -> store.resultLag().note(latest.toEpochMilli(), clock.millis()));
    if (fetches.stream().anyMatch(Fetch::getUrgent)) {
      store.publishBatching().noteUrgent(System.nanoTime());
      store.publisherSignal().wake();
    }
  }

  /** Applies the first results, as many as fit the transaction. */
  private Step applySome(StoreTransaction transaction, List<Parsed> results) throws SQLException {
    transaction.lock(results.stream().map(ResultHandler::domainOf).toList());
    BlockedResults.filter(transaction.connection(), results);
    transaction.readTargets(CaptureResults.domainsOf(results));
    List<Parsed> ofSmallDomains =
        results.stream().filter(each -> transaction.hasSourcesInMemory(domainOf(each))).toList();
    int room = readAhead(transaction, ofSmallDomains, MAX_IDS_READ_AHEAD);
    List<Applied> applied = new ArrayList<>();
    int count = 0;
    for (; count < results.size() && !transaction.isFull(); count++) {
      Parsed result = results.get(count);
      boolean inMemory = transaction.hasSourcesInMemory(domainOf(result));
      Domain domain = transaction.domain(domainOf(result));
      if (!inMemory) {
        List<Parsed> own = ByDomain.groupAt(results, count, ResultHandler::domainOf);
        domain.sources().prefetch(own.stream().map(each -> each.getFetch().getSource()).toList());
        CaptureRules.prefetch(domain, CaptureResults.among(own));
        room = readAhead(transaction, own, room);
      }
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
        Source source = domain.source(result.getFetch().getSource());
        String format = source == null ? null : source.format();
        applied.add(new Applied(format == null ? "none" : format, outcome.name()));
      }
    }
    if (transaction.now() - sweptAt > SWEEP_EVERY) {
      ResultParts.sweep(transaction.connection(), transaction.now());
      sweptAt = transaction.now();
    }
    return new Step(count, applied);
  }

  private @Nullable SourceOutcome applyPart(
      StoreTransaction transaction, Domain domain, Parsed part) throws SQLException {
    Fetch fetch = part.getFetch();
    if (!CaptureResults.isCapture(fetch) && !domain.awaits(fetch.getSource(), fetch.getVisit())) {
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

  /** Reads the IDs that these results will be compared with, and returns the room that is left. */
  private static int readAhead(StoreTransaction transaction, List<Parsed> results, int room)
      throws SQLException {
    Set<Range> ranges = new LinkedHashSet<>();
    int left = room;
    for (Parsed result : results) {
      Fetch fetch = result.getFetch();
      Domain domain = transaction.domain(fetch.getDomain());
      if (!fetch.getResult().equals(FetchResults.FETCHED)
          || result.getParts() != 1
          || domain.sources().isUnknown(fetch.getSource())
          || !domain.awaits(fetch.getSource(), fetch.getVisit())) {
        continue;
      }
      int count = Objects.requireNonNull(domain.source(fetch.getSource())).adjunctCount();
      if (count <= left) {
        left -= count;
        domain
            .adjunctRangesOf(fetch.getSource())
            .forEach(range -> ranges.add(new Range(domain.name(), range)));
      }
    }
    transaction.sqlAdjunctStore().readAhead(List.copyOf(ranges));
    return left;
  }

  private static String domainOf(Parsed result) {
    return result.getFetch().getDomain();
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
