package org.sitemeta.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.common.errors.RetriableException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryClientTest {
  private static final String SUBJECT = "POST /r/subjects/x.submissions-value";

  private record Reply(int status, String body) {}

  private final Map<String, Reply> replies = new ConcurrentHashMap<>();
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final List<String> credentials = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String url;
  private RegistryClient client;

  @BeforeEach
  void startRegistry() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String call = exchange.getRequestMethod() + " " + exchange.getRequestURI();
            exchange.getRequestBody().readAllBytes();
            calls.add(call);
            credentials.add(exchange.getRequestHeaders().getFirst("Authorization"));
            Reply reply = replies.getOrDefault(call, new Reply(404, "{\"error_code\":40403}"));
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
          }
        });
    server.start();
    url = "http://127.0.0.1:" + server.getAddress().getPort() + "/r/";
    client = new RegistryClient(RegistryAccess.at(url).withUserInfo("a:b"), t -> t.named("x."));
  }

  @AfterEach
  void stopRegistry() {
    server.stop(0);
  }

  @Test
  void aNewSchemaIsRegisteredOnceWithTheCredentials() {
    replies.put(SUBJECT + "/versions", new Reply(200, "{\"id\":100042}"));

    assertThat(client.idOf(Topic.SUBMISSIONS)).isEqualTo(100042);
    assertThat(client.idOf(Topic.SUBMISSIONS)).isEqualTo(100042);
    assertThat(client.schemaOf(100042).getName()).isEqualTo("Submission");
    assertThat(calls).containsExactly(SUBJECT, SUBJECT + "/versions");
    assertThat(credentials).containsOnly("Basic YTpi");
  }

  @Test
  void aSchemaThatIsThereNeedsNoRightToWrite() {
    replies.put(SUBJECT, new Reply(200, "{\"id\":9}"));

    assertThat(client.idOf(Topic.SUBMISSIONS)).isEqualTo(9);
    assertThat(calls).containsExactly(SUBJECT);
  }

  @Test
  void aRefusedRegistrationGivesTheRegistrysReason() {
    replies.put(SUBJECT + "/versions", new Reply(409, "{\"message\":\"incompatible\"}"));

    assertThatThrownBy(() -> client.idOf(Topic.SUBMISSIONS))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageEndingWith("did not register x.submissions-value: HTTP 409, incompatible");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"500|{}", "401|{}", "404|<html>", "404|{\"error_code\":404}", "200|<html>", "302|x"})
  void onlyTheRegistrysOwnWordMakesAnIdUnknown(int status, String body) {
    replies.put("GET /r/schemas/ids/8", new Reply(status, body));
    assertThatThrownBy(() -> client.schemaOf(8)).isInstanceOf(UncheckedIOException.class);

    replies.clear();
    assertThat(client.schemaOf(8)).isNull();
  }

  @Test
  void aForbiddenIdIsUnknownOnlyWhileAKnownOneIsServed() {
    Reply forbidden = new Reply(403, "{\"error_code\":403,\"message\":\"Forbidden\"}");
    replies.put("GET /r/schemas/ids/8", forbidden);
    assertThatThrownBy(() -> client.schemaOf(8)).isInstanceOf(UncheckedIOException.class);

    replies.put(SUBJECT, new Reply(200, "{\"id\":9}"));
    replies.put("GET /r/schemas/ids/9", forbidden);
    client.idOf(Topic.SUBMISSIONS);
    assertThatThrownBy(() -> client.schemaOf(8)).isInstanceOf(UncheckedIOException.class);

    replies.put("GET /r/schemas/ids/9", new Reply(200, "{}"));
    assertThat(client.schemaOf(8)).isNull();
  }

  @Test
  void aSchemaOfAnotherKindCountsAgainstTheMessage() {
    replies.put(
        "GET /r/schemas/ids/8", new Reply(200, "{\"schemaType\":\"PROTOBUF\",\"schema\":\"m\"}"));

    assertThatThrownBy(() -> client.schemaOf(8)).isInstanceOf(MalformedMessageException.class);
  }

  @Test
  void aSerdeReadsAProducersOwnSmallerSchemaThroughTheRegistry() throws IOException {
    String schema =
        """
        {"type": "record", "name": "org.sitemeta.schemas.Submission",
         "fields": [{"name": "target", "type": "string"}]}""";
    String body = new ObjectMapper().writeValueAsString(Map.of("schema", schema));
    replies.put("GET /r/schemas/ids/8", new Reply(200, body));
    SubmissionSerde serde = new SubmissionSerde();
    serde.configure(Map.of("schema.registry.url", url, "bearer.auth.token", "t"), false);

    assertThat(serde.deserialize("any", new byte[] {0, 0, 0, 0, 8, 2, 'a'}))
        .isEqualTo(Submission.newBuilder().setTarget("a").build());
    assertThat(credentials).containsOnly("Bearer t");
  }

  @Test
  void aRegistryThatIsAwayIsRetriableForAKafkaClient() {
    SubmissionSerde serde = new SubmissionSerde();
    serde.configure(Map.of("schema.registry.url", url), false);
    server.stop(0);

    assertThatThrownBy(() -> serde.deserialize("any", new byte[] {0, 0, 0, 0, 8}))
        .isInstanceOf(RetriableException.class)
        .hasMessageContaining("cannot be reached");
  }

  @Test
  void withoutARegistryASerdeUsesTheBundledIdsAndKeepsRemovals() {
    SubmissionSerde serde = new SubmissionSerde();
    serde.configure(Map.of(), false);
    Submission submission = Submission.newBuilder().setTarget("shop.test").build();

    byte[] bytes = serde.serialize("any", submission);

    assertThat(bytes).startsWith(0, 0, 0, 0, 12);
    assertThat(serde.deserialize("any", bytes)).isEqualTo(submission);
    assertThat(serde.deserialize("any", (byte[]) null)).isNull();
    assertThat(serde.serialize("any", null)).isNull();
  }
}
