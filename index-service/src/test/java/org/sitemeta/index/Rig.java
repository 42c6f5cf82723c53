package org.sitemeta.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

/** A running index with a clock to turn. The test stands in for the fetcher and the parser. */
final class Rig implements AutoCloseable {
  private static final Codec<Visit> VISITS = Codec.visits(BundledSchemas.INSTANCE);
  private static final Codec<Parsed> PARSED = Codec.parsed(BundledSchemas.INSTANCE);

  final Map<String, String> settings = Servers.shared().newSettings();
  final TopicReader records;
  final TopicReader statuses;
  final TopicReader deadLetters;

  private final AtomicLong ahead = new AtomicLong();
  private final RunningService index;
  private final TopicReader visits;
  private final Set<Long> taken = new HashSet<>();
  private final HttpClient http = HttpClient.newHttpClient();

  Rig(Map<String, String> more) {
    settings.putAll(more);
    index = IndexService.start(settings, new TurnedClock());
    await().atMost(Duration.ofMinutes(2)).until(index::isReady);
    visits = new TopicReader(settings, "visits");
    records = new TopicReader(settings, "records");
    statuses = new TopicReader(settings, "statuses");
    deadLetters = new TopicReader(settings, "dead-letters");
  }

  void turnClock(Duration time) {
    ahead.addAndGet(time.toMillis());
  }

  void submit(String text) {
    send(Topic.SUBMISSIONS, "", text.getBytes(UTF_8));
  }

  void answer(Parsed... results) {
    for (Parsed result : results) {
      send(Topic.PARSED, result.getFetch().getDomain(), PARSED.encode(result));
    }
  }

  /** Waits for a visit to the domain that this method has not returned before. */
  Visit nextVisit(String domain) {
    Visit visit = fresh(visits.await(all -> !fresh(all, domain).isEmpty()), domain).get(0);
    taken.add(visit.getVisit());
    return visit;
  }

  /** Submits one document and answers its visit with these items. */
  void harvest(String source, String... items) {
    submit("https://" + source);
    String domain = source.substring(0, source.indexOf('/'));
    answer(Results.parsed(nextVisit(domain), source, items));
    awaitDone(domain);
  }

  JsonNode awaitDone(String domain) {
    return awaitAnswer(
        "/v1/domains/" + domain, status -> status.path("state").asText().equals("done"));
  }

  JsonNode awaitAnswer(String route, Predicate<JsonNode> condition) {
    return await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .until(() -> call("GET", route), condition);
  }

  /**
   * Waits until the outbox is empty, and returns a domain's messages as title or removal reason.
   */
  List<String> published(String domain) {
    awaitPublished("outbox");
    List<String> seen = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> message : records.all()) {
      if (message.key().startsWith(domain + "/")) {
        seen.add(
            message.value() == null
                ? "-" + header(message, "reason")
                : Codec.records(BundledSchemas.INSTANCE).decode(message.value()).getTitle());
      }
    }
    return seen;
  }

  void awaitPublished(String outbox) {
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .until(() -> count(outbox) == 0 && !hasOpenTransaction());
  }

  JsonNode call(String method, String route) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + index.port() + route))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    try {
      return new ObjectMapper()
          .readTree(http.send(request, HttpResponse.BodyHandlers.ofString()).body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  <T> T bean(Class<T> type) {
    return index.bean(type);
  }

  void sql(String statement) {
    index.bean(Database.class).request(connection -> Sql.update(connection, statement));
  }

  long count(String rows) {
    return index
        .bean(Database.class)
        .request(c -> Sql.one(c, "select count(*) from " + rows, row -> row.getLong(1)));
  }

  static String header(ConsumerRecord<String, byte[]> message, String name) {
    Header header = message.headers().lastHeader(name);
    return header == null ? null : new String(header.value(), UTF_8);
  }

  @Override
  public void close() {
    List.of(visits, records, statuses, deadLetters).forEach(TopicReader::close);
    index.close();
  }

  /** A commit returns before its markers are written, and a reader sees nothing until they are. */
  private boolean hasOpenTransaction() throws ExecutionException, InterruptedException {
    return index.bean(KafkaClients.class).admin().listTransactions().all().get().stream()
        .filter(each -> each.transactionalId().startsWith(settings.get("sitemeta.topic-prefix")))
        .anyMatch(each -> each.state() == TransactionState.PREPARE_COMMIT);
  }

  private List<Visit> fresh(List<ConsumerRecord<String, byte[]>> all, String domain) {
    return all.stream()
        .filter(message -> message.key().equals(domain))
        .map(message -> VISITS.decode(message.value()))
        .filter(visit -> !taken.contains(visit.getVisit()))
        .toList();
  }

  private void send(Topic topic, String key, byte[] value) {
    KafkaClients broker = index.bean(KafkaClients.class);
    Messages.awaitAll(
        List.of(broker.sharedProducer().send(Messages.of(broker.topic(topic), null, key, value))));
  }

  private final class TurnedClock extends Clock {
    @Override
    public Instant instant() {
      return Instant.now().plusMillis(ahead.get());
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }
  }
}
