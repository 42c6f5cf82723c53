package org.sitemeta.index.pages;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.RawHttp;
import org.sitemeta.index.RawHttp.Answer;
import org.sitemeta.index.Results;
import org.sitemeta.index.SiteResults;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

/**
 * An index that wants its token for reads too, and a stand-in for the fetcher and the parser. What
 * a source gives follows from its name.
 */
final class AnsweringIndex implements AutoCloseable {
  static final String TOKEN = "0123456789abcdef";
  private static final String BEARER = "Authorization: Bearer " + TOKEN;

  /** The key of each source that was asked for. */
  final List<String> asked = new CopyOnWriteArrayList<>();

  private final RunningService index;
  private final TopicReader visits;
  private final ScheduledExecutorService fetcher = Executors.newSingleThreadScheduledExecutor();
  private int answered;

  AnsweringIndex(Map<String, String> more) {
    Map<String, String> settings = Servers.shared().newSettings();
    settings.put("sitemeta.api.token", TOKEN);
    settings.put("sitemeta.api.protect-reads", "true");
    settings.putAll(more);
    index = IndexService.start(settings);
    await().atMost(Duration.ofMinutes(2)).until(index::isReady);
    visits = new TopicReader(settings, "visits");
    var unused = fetcher.scheduleWithFixedDelay(this::answerVisits, 0, 100, TimeUnit.MILLISECONDS);
  }

  int port() {
    return index.port();
  }

  Database database() {
    return index.bean(Database.class);
  }

  Answer send(String route, String body, String... headers) {
    String[] all = Stream.concat(Stream.of(BEARER), Stream.of(headers)).toArray(String[]::new);
    return new RawHttp(port()).send(route, body, all);
  }

  Answer get(String path) {
    return send("GET " + path, "");
  }

  long count(String rows) {
    return database().request(c -> Sql.one(c, "select count(*) from " + rows, r -> r.getLong(1)));
  }

  void sql(String statement) {
    database().request(connection -> Sql.update(connection, statement));
  }

  void produce(Topic topic, String key, byte[] value) {
    KafkaClients broker = index.bean(KafkaClients.class);
    Messages.await(
        broker.sharedProducer().send(Messages.of(broker.topic(topic), null, key, value)));
  }

  private void answerVisits() {
    List<ConsumerRecord<String, byte[]>> all = visits.all();
    KafkaClients broker = index.bean(KafkaClients.class);
    List<Future<RecordMetadata>> sends = new ArrayList<>();
    for (; answered < all.size(); answered++) {
      Visit visit = Codec.visits(BundledSchemas.INSTANCE).decode(all.get(answered).value());
      for (VisitSource source : visit.getSources()) {
        asked.add(source.getSource());
        byte[] value =
            Codec.parsed(BundledSchemas.INSTANCE).encode(resultOf(visit, source.getSource()));
        var message = Messages.of(broker.topic(Topic.PARSED), null, visit.getDomain(), value);
        sends.add(broker.sharedProducer().send(message));
      }
    }
    Messages.awaitAll(sends);
  }

  private static Parsed resultOf(Visit visit, String source) {
    if (source.startsWith("dead")) {
      return without(visit, source, "failed", "dns");
    }
    if (source.startsWith("wall")) {
      return without(visit, source, "failed", "http-403");
    }
    if (source.endsWith("/")) {
      return SiteResults.page(
          visit, source, source.startsWith("quiet") ? null : "+12075550142", "1 Mill Street");
    }
    if (!source.endsWith("/feed.xml")) {
      return without(visit, source, "absent", "http-404");
    }
    Parsed feed = Results.parsed(visit, source, "a", "b");
    feed.setDiagnostics(List.of(new Diagnostic("warning", "bad-value", Samples.MARKUP, 12)));
    feed.setDiagnosticCount(1);
    return feed;
  }

  private static Parsed without(Visit visit, String source, String result, String reason) {
    Parsed parsed = Results.bare(visit, source, result);
    parsed.getFetch().setReason(reason);
    return parsed;
  }

  @Override
  public void close() {
    fetcher.shutdown();
    await().until(fetcher::isTerminated);
    visits.close();
    index.close();
  }
}
