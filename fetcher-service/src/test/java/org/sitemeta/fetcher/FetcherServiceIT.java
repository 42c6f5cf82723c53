package org.sitemeta.fetcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

class FetcherServiceIT {
  private static final Codec<Visit> VISITS = Codec.visits(BundledSchemas.INSTANCE);
  private static final Codec<Document> DOCUMENTS = Codec.documents(BundledSchemas.INSTANCE);

  @AutoClose private final LoopbackWeb web = new LoopbackWeb();
  private final Map<String, String> settings = Servers.shared().newKafkaSettings();
  @AutoClose private final TopicReader documents = new TopicReader(settings, "documents");
  private final CountDownLatch release = new CountDownLatch(1);

  @AutoClose
  private final Producer<byte[], byte[]> producer =
      new KafkaProducer<>(
          Map.of("bootstrap.servers", Servers.shared().bootstrapServers()),
          new ByteArraySerializer(),
          new ByteArraySerializer());

  @Test
  void eachSourceGivesOneDocumentWhileJunkAndLateVisitsGiveNone() {
    web.serve("shop.test/smbmeta.xml", "application/xml", "<smbmeta/>");
    Visit late = visit("late.test/smbmeta.xml");
    late.setDeadline(Instant.now().minusSeconds(1));
    Visit nameless = visit("shop.test/");
    nameless.setDomain("");
    byte[] good =
        VISITS.encode(
            FetcherFixture.visit(
                FetcherFixture.source("shop.test/smbmeta.xml"),
                FetcherFixture.source("shop.test/site.idx")));
    try (RunningService service = start();
        TopicReader dead = new TopicReader(settings, "dead-letters")) {
      send("text".getBytes(UTF_8), null, Arrays.copyOf(good, 20), VISITS.encode(nameless));
      send(VISITS.encode(late), good);

      await().until(() -> committed(service) == 6);
      assertThat(documents.all()).extracting(ConsumerRecord::key).containsOnly("shop.test");
      assertThat(results())
          .containsExactly("shop.test/smbmeta.xml fetched", "shop.test/site.idx absent");
      assertThat(dead.all())
          .extracting(
              letter ->
                  Codec.deadLetters(BundledSchemas.INSTANCE).decode(letter.value()).getReason())
          .containsExactly(
              "the message is not Avro in Confluent framing",
              "the message has no value",
              "the Avro value is cut off",
              "the visit names no domain");
      assertThat(web.requests("late.test/robots.txt")).isEmpty();
    }
  }

  @Test
  void aVisitThatHangsHoldsBackOnlyTheCommitAndAloneIsRepeatedAfterARestart() {
    hang("slow.test/");
    try (RunningService service = start()) {
      send(encoded("first.test/"), encoded("slow.test/"), encoded("last.test/"));
      documents.await(2);
      await().until(() -> committed(service) == 1);
    }
    assertThat(results()).containsExactlyInAnyOrder("first.test/ absent", "last.test/ absent");
    release.countDown();

    try (RunningService service = start()) {
      await().until(() -> committed(service) == 3);
      assertThat(results()).hasSize(3).endsWith("slow.test/ fetched");
    }
  }

  @Test
  void visitsAreFetchedWhileTheArchivesTopicCannotBeUsed() throws Exception {
    String name = settings.get("sitemeta.topic-prefix") + "archives";
    try (Admin admin =
        Admin.create(Map.of("bootstrap.servers", Servers.shared().bootstrapServers()))) {
      var compacted = new NewTopic(name, 1, (short) 1).configs(Map.of("cleanup.policy", "compact"));
      admin.createTopics(List.of(compacted)).all().get();
    }
    try (RunningService service = start()) {
      Gauge unavailable =
          service.bean(MeterRegistry.class).get("sitemeta.archives.topic.unavailable").gauge();
      await().until(() -> unavailable.value() == 1);
      send(encoded("shop.test/"));

      assertThat(documents.await(1)).extracting(ConsumerRecord::key).containsExactly("shop.test");
      assertThat(service.isReady()).isTrue();
    }
  }

  @Test
  void aFullFetcherLeavesTheBacklogOnItsTopic() {
    settings.put("sitemeta.fetch.max-visits", "2");
    hang("slow0.test/");
    hang("slow1.test/");
    try (RunningService service = start()) {
      send(encoded("slow0.test/"), encoded("slow1.test/"));
      IntStream.range(0, 20).forEach(i -> send(encoded("site" + i + ".test/")));

      await().during(Duration.ofMillis(700)).until(() -> web.requests().size() == 4);
      release.countDown();
      await().until(() -> committed(service) == 22);
      assertThat(results()).hasSize(22).doesNotHaveDuplicates();
    }
  }

  private RunningService start() {
    settings.put("sitemeta.partitions", "1");
    settings.put("sitemeta.fetch.host-delay", "0");
    settings.put("sitemeta.fetch.connect-to", String.join(",", web.connectTo()));
    RunningService service = FetcherService.start(settings);
    await().until(service::isReady);
    return service;
  }

  private static ConditionFactory await() {
    return Awaitility.await().atMost(Duration.ofMinutes(1));
  }

  private void hang(String place) {
    web.handle(
        place,
        exchange -> {
          await().until(() -> release.getCount() == 0);
          exchange.sendResponseHeaders(200, -1);
        });
  }

  private static Visit visit(String source) {
    return FetcherFixture.visit(FetcherFixture.source(source));
  }

  private static byte[] encoded(String source) {
    return VISITS.encode(visit(source));
  }

  private void send(byte[]... values) {
    String topic = Topic.VISITS.named(settings.get("sitemeta.topic-prefix"));
    Messages.awaitAll(
        Stream.of(values)
            .map(value -> producer.send(Messages.of(topic, 0, "key", value)))
            .toList());
  }

  private List<String> results() {
    return documents.all().stream()
        .map(message -> DOCUMENTS.decode(message.value()).getFetch())
        .map(fetch -> fetch.getSource() + " " + fetch.getResult())
        .toList();
  }

  private static long committed(RunningService service) throws Exception {
    KafkaClients broker = service.bean(KafkaClients.class);
    var offsets = broker.admin().listConsumerGroupOffsets(broker.id("fetcher"));
    return offsets.partitionsToOffsetAndMetadata().get().values().stream()
        .mapToLong(OffsetAndMetadata::offset)
        .sum();
  }
}
