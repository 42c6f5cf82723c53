package org.sitemeta.index.api.submissions;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.RawHttp;
import org.sitemeta.index.RawHttp.Answer;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Submission;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

class SubmissionRoutesIT {
  private static final String ROUTE = "POST /v1/submissions";
  private static final Codec<Submission> CODEC = Codec.submissions(BundledSchemas.INSTANCE);

  private static RunningService index;
  private static RawHttp http;
  private static TopicReader topic;

  @BeforeAll
  static void start() {
    Map<String, String> settings = Servers.shared().newSettings();
    index = IndexService.start(settings);
    http = new RawHttp(index.port());
    topic = new TopicReader(settings, "submissions");
  }

  @AfterAll
  static void stop() {
    topic.close();
    index.close();
  }

  @Test
  void kafkaHasTheGoodLinesWhenTheAnswerNamesTheBadOnes() {
    byte[] csv = "url;reference\r\nShop.Csv.test;7\r\nco.uk;8\r\n".getBytes(UTF_16);
    Answer answer = http.send(ROUTE + "?urgent=true&refresh=false", csv, "Content-Type: text/csv");

    assertThat(answer.status()).isEqualTo(202);
    assertThat(answer.body())
        .isEqualTo(
            """
            {"accepted":1,"rejected":[{"line":3,"text":"co.uk;8",\
            "reason":"\\"co.uk\\" is a public suffix, not a domain"}],"rejectedCount":1}""");
    ConsumerRecord<String, byte[]> message = sent("csv.test").get(0);
    assertThat(CODEC.decode(message.value()))
        .isEqualTo(new Submission("Shop.Csv.test", Action.HARVEST, "7", true, false, false));
    assertThat(message.headers().lastHeader("urgent").value()).asString().isEqualTo("true");
  }

  @Test
  void oneDomainsSubmissionsStayInOrder() {
    String json =
        """
        ["order.test", {"target": "www.order.test", "action": "FORGET"}, "order.test/feed"]""";
    http.send(ROUTE, json, "Content-Type: application/json");

    assertThat(sent("order.test"))
        .allMatch(message -> message.headers().lastHeader("urgent") == null)
        .extracting(message -> CODEC.decode(message.value()).getAction())
        .containsExactly(Action.HARVEST, Action.FORGET, Action.HARVEST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"application/x-www-form-urlencoded", "application/json", "text/plain", "nonsense"})
  void theContentDecidesWhateverTheTypeSays(String type) {
    Answer answer = http.send(ROUTE, "a.test\nb.test/?x=1&y=%\n", "Content-Type: " + type);
    assertThat(answer.json().path("accepted").asInt()).as(answer.body()).isEqualTo(2);
  }

  @Test
  void theListOfRejectedLinesIsCappedAndCounted() {
    String list = IntStream.range(0, 1_500).mapToObj(n -> "word" + n).collect(joining("\n"));
    Answer answer = http.send(ROUTE, list);
    assertThat(answer.json().path("rejected")).hasSize(1_000);
    assertThat(answer.json().path("rejectedCount").asInt()).isEqualTo(1_500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ?urgnet=true   | a.test       | "urgnet" is unknown
          ?urgent=maybe  | a.test       | must be true or false
          ?reference=%00 | a.test       | NUL
          ''             | ''           | empty
          ''             | {"target":"a | cut off
          """)
  void aMistakeInTheWholeRequestIsNamed(String query, String body, String detail) {
    Answer answer = http.send(ROUTE + query, body);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.json().path("detail").asText()).contains(detail);
  }

  private static List<ConsumerRecord<String, byte[]>> sent(String domain) {
    return topic.all().stream().filter(message -> domain.equals(message.key())).toList();
  }
}
