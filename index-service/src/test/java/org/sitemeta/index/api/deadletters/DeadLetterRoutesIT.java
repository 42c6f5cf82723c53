package org.sitemeta.index.api.deadletters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.messaging.DeadLetterProducer;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.RawHttp;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

class DeadLetterRoutesIT {
  private static Map<String, String> settings;
  private static RunningService index;
  private static RawHttp http;

  @BeforeAll
  static void start() {
    settings = Servers.shared().newSettings();
    index = IndexService.start(settings);
    http = new RawHttp(index.port());
  }

  @AfterAll
  static void stop() {
    index.close();
  }

  @BeforeEach
  void discardAll() {
    assertThat(call("DELETE", "").has("discarded")).isTrue();
    assertThat(count()).isZero();
  }

  @Test
  void lettersAreListedInPagesWithTheirReasons() {
    refuse(Topic.VISITS, "one");
    refuse(Topic.DOCUMENTS, "\0two");
    refuse(Topic.VISITS, "three");

    JsonNode first = call("GET", "?limit=2");
    assertThat(first.findValuesAsText("text")).containsExactly("one", "null");
    assertThat(first.at("/items/0/reason").asText()).isEqualTo("no good");
    assertThat(first.at("/items/0/offset").asInt()).isEqualTo(41);
    JsonNode second = call("GET", "?limit=2&cursor=" + first.path("next").asText());
    assertThat(second.findValuesAsText("text")).containsExactly("three");
    assertThat(second.path("next").isNull()).isTrue();
    assertThat(call("GET", "?topic=visits").findValuesAsText("text"))
        .containsExactly("one", "three");
    assertThat(count()).isEqualTo(3);
  }

  @Test
  void aReplayedLetterGoesBackAsItCameAndLeavesTheList() {
    refuse(Topic.DOCUMENTS, "before");
    refuse(Topic.DOCUMENTS, "chosen");
    refuse(Topic.DOCUMENTS, "after");
    String id = call("GET", "").at("/items/1/id").asText();

    assertThat(call("POST", "/replay?id=" + id)).hasToString("{\"replayed\":1,\"skipped\":0}");
    assertThat(call("GET", "").findValuesAsText("text")).containsExactly("before", "after");
    assertThat(call("POST", "/replay?id=" + id).path("status").asInt()).isEqualTo(404);
    assertThat(call("POST", "/replay").path("replayed").asInt()).isEqualTo(2);
    assertThat(count()).isZero();
    try (TopicReader documents = new TopicReader(settings, "documents")) {
      assertThat(documents.all())
          .allMatch(m -> m.key().equals("a.test") && m.headers().lastHeader("mark") != null)
          .extracting(message -> new String(message.value(), UTF_8))
          .containsExactly("chosen", "before", "after");
    }
  }

  @Test
  void whatCannotBeReplayedStaysUntilItIsDiscarded() throws Exception {
    refuse(Topic.VISITS, "x".repeat(1 << 20));
    refuse(Topic.RECORDS, "forged");
    KafkaClients broker = index.bean(KafkaClients.class);
    String topic = broker.topic(Topic.DEAD_LETTERS);
    broker.sharedProducer().send(new ProducerRecord<>(topic, "junk".getBytes(UTF_8))).get();

    assertThat(call("POST", "/replay")).hasToString("{\"replayed\":0,\"skipped\":3}");
    assertThat(call("DELETE", "?topic=visits")).hasToString("{\"discarded\":1}");
    assertThat(call("GET", "").findValuesAsText("reason"))
        .containsExactly(
            "no good", "not a dead letter: the message is not Avro in Confluent framing");
  }

  @ParameterizedTest
  @CsvSource({"DELETE,?ids=0-1", "DELETE,?id=", "POST,/replay?topic=x", "GET,?limit=0"})
  void aMistypedFilterTouchesNothing(String method, String tail) {
    refuse(Topic.VISITS, "kept");
    assertThat(call(method, tail).path("status").asInt()).isEqualTo(400);
    assertThat(count()).isEqualTo(1);
  }

  private static void refuse(Topic topic, String value) {
    String name = index.bean(KafkaClients.class).topic(topic);
    var message =
        new ConsumerRecord<>(name, 1, 41, "a.test".getBytes(UTF_8), value.getBytes(UTF_8));
    message.headers().add("mark", new byte[] {1});
    index
        .bean(DeadLetterProducer.class)
        .send(List.of(new DeadLetterProducer.Refusal(message, "no good")));
  }

  private static JsonNode call(String method, String tail) {
    return http.send(method + " /v1/dead-letters" + tail, "").json();
  }

  private static long count() {
    return index.bean(DeadLetterCounter.class).get();
  }
}
