package org.sitemeta.index.api.registry;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.embedded.Ports;
import org.sitemeta.index.IndexService;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.RegistryAccess;
import org.sitemeta.schemas.RegistryClient;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Topic;

/** The index has neither Kafka nor PostgreSQL here: consumers get their schemas all the same. */
class RegistryIT {
  private static final String TYPE = "application/vnd.schemaregistry.v1+json";
  private static final String SUBMISSIONS = "/subjects/x.submissions-value";
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private static RunningService index;
  private static String url;

  @BeforeAll
  static void start() {
    String nowhere = Ports.LOOPBACK + ":" + Ports.free();
    index =
        IndexService.start(
            Map.of(
                "kafka.bootstrap.servers",
                nowhere,
                "sitemeta.database.url",
                "jdbc:postgresql://" + nowhere + "/none",
                "sitemeta.topic-prefix",
                "x.",
                "sitemeta.http.port",
                "0"));
    url = "http://127.0.0.1:" + index.port() + "/registry";
  }

  @AfterAll
  static void stop() {
    index.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /schemas/ids/1?fetchMaxId=false&subject=a     | /schema             | "name":"Adjunct"
          //schemas//ids/2/                             | /schema             | "name":"DomainStatus"
          /schemas/ids/1/schema                         | /name               | Adjunct
          /schemas/ids/1/versions                       | /0/subject          | x.records-value
          /schemas/ids/1/subjects                       | /0                  | x.records-value
          /schemas/types                                | /0                  | AVRO
          /subjects                                     | /0                  | x.archives-value
          /subjects/x.records-value/versions            | /0                  | 1
          /subjects/x%2Estatuses-value/versions/1       | /id                 | 2
          /subjects/x.statuses-value/versions/latest    | /subject            | x.statuses-value
          /config                                       | /compatibilityLevel | FULL_TRANSITIVE
          /config/x.records-value?defaultToGlobal=true  | /compatibilityLevel | FULL_TRANSITIVE
          """)
  void itAnswersWhatClientsAsk(String path, String pointer, String expected) throws Exception {
    assertThat(call("GET", path, "", 200).at(pointer).asText()).contains(expected);
  }

  @Test
  void theRootAndAssociationsAreEmpty() throws Exception {
    assertThat(call("GET", "", "", 200).toString()).isEqualTo("{}");
    assertThat(call("GET", "/", "", 200).toString()).isEqualTo("{}");
    assertThat(call("GET", "/associations/resources/-/x.records?a=b", "", 200).toString())
        .isEqualTo("[]");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /schemas/ids/999, 404, 40403",
    "GET, /schemas/ids/99999999999999999999, 404, 40403",
    "GET, /subjects/x.records-key/versions, 404, 40401",
    "GET, /subjects/%00/versions, 404, 40401",
    "GET, /subjects/x.records-value/versions/99, 404, 40402",
    "GET, /subjects/x.records-value/versions/first, 422, 42202",
    "GET, /subjects%2F*%2Fversions, 404, 404",
    "GET, /nothing, 404, 404",
    "POST, /subjects/x.records-value, 422, 42201",
    "DELETE, /subjects/x.records-value, 422, 42205",
    "PUT, /config, 422, 42205"
  })
  void aMistakeGetsTheProtocolsCode(String method, String path, int status, int code)
      throws Exception {
    JsonNode error = call(method, path, "", status);

    assertThat(error.path("error_code").asInt()).isEqualTo(code);
    assertThat(error.path("message").asText()).isNotEmpty();
  }

  @Test
  void aSchemaIsFoundByItsStructureAndNotItsText() throws Exception {
    Schema withJavaHints = Submission.getClassSchema();
    String body = PlainJson.of(Map.of("schema", " " + withJavaHints));
    int id = BundledSchemas.latest(Topic.SUBMISSIONS).id();

    assertThat(call("POST", SUBMISSIONS, body, 200).path("id").asInt()).isEqualTo(id);
    assertThat(call("POST", SUBMISSIONS + "/versions", body, 200).path("id").asInt()).isEqualTo(id);
    call("POST", "/subjects/x.records-value", body, 404);
    call("POST", "/subjects/x.records-value/versions", body, 422);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "[[", "\"Nothing\"", "{\"type\":\"record\"}", "7"})
  void whatIsNoSchemaIsRefused(String schema) throws Exception {
    String body = PlainJson.of(Map.of("schema", schema));

    assertThat(call("POST", SUBMISSIONS, body, 422).path("error_code").asInt()).isEqualTo(42201);
  }

  @ParameterizedTest
  @EnumSource
  void ourOwnClientResolvesEverySchema(Topic topic) {
    RegistryClient client = new RegistryClient(RegistryAccess.at(url), each -> each.named("x."));
    BundledSchemas.Version latest = BundledSchemas.latest(topic);

    assertThat(client.schemaOf(latest.id())).isEqualTo(latest.schema());
    assertThat(client.idOf(topic)).isEqualTo(latest.id());
  }

  private static JsonNode call(String method, String path, String body, int status)
      throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create(url + path))
            .header("Accept", TYPE)
            .header("Content-Type", TYPE)
            .method(method, BodyPublishers.ofString(body));
    var answer = HTTP.send(request.build(), BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Type")).hasValue(TYPE);
    return new ObjectMapper().readTree(answer.body());
  }
}
