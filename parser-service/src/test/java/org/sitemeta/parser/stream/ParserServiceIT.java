package org.sitemeta.parser.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.content.BodyHash;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.ParserService;
import org.sitemeta.parser.record.Options;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

class ParserServiceIT {
  private static final Codec<Document> DOCUMENTS = Codec.documents(BundledSchemas.INSTANCE);
  private static final Codec<Parsed> PARSED = Codec.parsed(BundledSchemas.INSTANCE);
  private static Map<String, String> settings;
  private static RunningService service;
  private static KafkaClients broker;

  @BeforeAll
  static void start() {
    settings = new HashMap<>(Servers.shared().newKafkaSettings());
    settings.put("sitemeta.http.port", "0");
    settings.put("sitemeta.max-document-size", "4MiB");
    settings.put("sitemeta.respect-noindex", "true");
    service = ParserService.start(settings);
    broker = new KafkaClients(Settings.of(settings));
    broker.ensureTopics();
  }

  @AfterAll
  static void stop() {
    service.close();
    broker.close();
  }

  @Test
  void aLargeResultComesInPartsOfWhichOnlyTheLastHasTheRest() {
    StringBuilder file = new StringBuilder("Name: large.test\nAccess-times: 0800 / 1700\n");
    for (int i = 0; i < 8_000; i++) {
      file.append("Index: /").append(i).append(" Page ü").append(i).append('\n');
    }
    send("large.test", pack(file.toString().getBytes(UTF_8)));

    List<Parsed> parts = await("large.test");
    Parsed last = parts.get(parts.size() - 1);
    assertThat(parts).hasSizeGreaterThan(1);
    assertThat(parts)
        .allSatisfy(part -> assertThat(PARSED.encode(part).length).isLessThan(1 << 20));
    assertThat(parts).extracting(Parsed::getAttempt).containsOnly(last.getAttempt());
    assertThat(parts).filteredOn(part -> part.getHint() != null).containsExactly(last);
    assertThat(last.getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("missing-field");
    assertThat(
            parts.stream()
                .flatMap(part -> part.getAdjuncts().stream())
                .map(ParsedAdjunct::getAdjunctId)
                .distinct())
        .hasSize(8_001);
    byte[] body = BodyCompression.bytes(parts.get(0).getAdjuncts().get(0).getBody());
    assertThat(Codec.records(BundledSchemas.INSTANCE).decode(body).getTitle()).isEqualTo("Page ü0");
  }

  @Test
  void aFetchWithoutABodyPassesThrough() {
    send("gone.test", null);

    Parsed parsed = await("gone.test").get(0);
    assertThat(parsed.getOutcome()).isNull();
    assertThat(parsed.getFetch().getResult()).isEqualTo(FetchResults.ABSENT);
    assertThat(parsed.getReader())
        .matches("\\d+-\\w{8}")
        .isNotEqualTo(ParserFingerprint.of(Options.DEFAULT));
  }

  @Test
  void aBodyPastTheLimitIsInvalidAndCounted() throws IOException {
    send("huge.test", pack(new byte[5 << 20]));

    assertThat(await("huge.test").get(0).getReason()).isEqualTo("too-large");
    try (InputStream in =
        java.net
            .URI
            .create("http://127.0.0.1:" + service.port() + "/prometheus")
            .toURL()
            .openStream()) {
      assertThat(new String(in.readAllBytes(), UTF_8))
          .contains("sitemeta_parses_total{format=\"none\",outcome=\"invalid\"} 1");
    }
  }

  @Test
  void aDamagedBodyIsADeadLetterAndTheNextDocumentGoesOn() {
    send("damaged.test", ByteBuffer.wrap(new byte[] {1, 2, 3}));
    send("damaged.test", pack("Name: damaged.test".getBytes(UTF_8)));

    assertThat(await("damaged.test").get(0).getOutcome()).isEqualTo("parsed");
    try (TopicReader letters = new TopicReader(settings, "dead-letters")) {
      assertThat(
              Codec.deadLetters(BundledSchemas.INSTANCE)
                  .decode(letters.await(1).get(0).value())
                  .getReason())
          .contains("Zstandard");
    }
  }

  @Test
  void aServersGzipIsParsedAndHashedAndItsDamageIsAFailedFetch() throws IOException {
    byte[] file = "Name: gzip.test\nOrganization: A shop".getBytes(UTF_8);
    byte[] damaged = DocumentBodyTest.gzip(file);
    damaged[damaged.length - 8]++;
    send("gzip.test", ByteBuffer.wrap(DocumentBodyTest.gzip(file)));
    send("bad-gzip.test", ByteBuffer.wrap(damaged));

    Parsed whole = await("gzip.test").get(0);
    assertThat(whole.getOutcome()).isEqualTo("parsed");
    assertThat(whole.getFetch().getBodyHash()).isEqualTo(BodyHash.of(file, null));
    Parsed failed = await("bad-gzip.test").get(0);
    assertThat(failed.getOutcome()).isNull();
    assertThat(failed.getFetch().getReason()).isEqualTo("bad-encoding");
  }

  @Test
  void aNoindexHeaderDropsTheValidatorsSinceItCanComeAndGoBehindA304() {
    send(noindexHome("ignored.test", FetchResults.FETCHED), pack("<html><p>Pots".getBytes(UTF_8)));
    send(noindexHome("unchanged.test", FetchResults.NOT_MODIFIED), null);

    Parsed ignored = await("ignored.test").get(0);
    assertThat(ignored.getReason()).isEqualTo("noindex");
    assertThat(ignored.getFetch().getEtag()).isNull();
    assertThat(await("unchanged.test").get(0).getFetch().getBodyHash()).isNull();
  }

  @Test
  void aDocumentThatIsGivenUpHasAnOutcomeAndIsFetchedWholeAgain() {
    Document document =
        new Document(noindexHome("crash.test", FetchResults.FETCHED), pack(new byte[1]));
    document.getFetch().setFetchedAt(Instant.now());

    try (KafkaClients own = new KafkaClients(Settings.of(settings))) {
      new DocumentHandler(own, new SimpleMeterRegistry(), Options.DEFAULT).giveUp(document);
    }

    Parsed parsed = await("crash.test").get(0);
    assertThat(parsed.getOutcome()).isEqualTo("invalid");
    assertThat(parsed.getReason()).isEqualTo("parser-crash");
    assertThat(parsed.getFetch().getBodyHash()).isNull();
  }

  private static Fetch noindexHome(String domain, String result) {
    Fetch fetch = new Fetch();
    fetch.setDomain(domain);
    fetch.setSource(domain + "/");
    fetch.setRole(Roles.HOME);
    fetch.setResult(result);
    fetch.setUrl("http://" + domain + "/");
    fetch.setEtag("1");
    fetch.setBodyHash("2");
    fetch.setRobotsTag("noindex");
    return fetch;
  }

  private static ByteBuffer pack(byte[] body) {
    return BodyCompression.pack(body, body.length);
  }

  private static void send(String domain, ByteBuffer body) {
    Fetch fetch = new Fetch();
    fetch.setDomain(domain);
    fetch.setSource(domain + "/site.idx");
    fetch.setRole(Roles.SITE_IDX);
    fetch.setResult(body == null ? FetchResults.ABSENT : FetchResults.FETCHED);
    fetch.setUrl("http://" + domain + "/site.idx");
    send(fetch, body);
  }

  private static void send(Fetch fetch, ByteBuffer body) {
    fetch.setFetchedAt(Instant.now());
    byte[] value = DOCUMENTS.encode(new Document(fetch, body));
    Messages.awaitAll(
        List.of(
            broker
                .sharedProducer()
                .send(Messages.of(broker.topic(Topic.DOCUMENTS), null, fetch.getDomain(), value))));
  }

  private static List<Parsed> await(String domain) {
    try (TopicReader reader = new TopicReader(settings, "parsed")) {
      return of(
          domain,
          reader.await(
              all ->
                  of(domain, all).stream()
                      .anyMatch(part -> part.getPart() == part.getParts() - 1)));
    }
  }

  private static List<Parsed> of(String domain, List<ConsumerRecord<String, byte[]>> messages) {
    return messages.stream()
        .filter(each -> each.key().equals(domain))
        .map(each -> PARSED.decode(each.value()))
        .toList();
  }
}
