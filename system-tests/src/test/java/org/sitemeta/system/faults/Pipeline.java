package org.sitemeta.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Program;
import org.sitemeta.testing.ServiceJar;
import org.sitemeta.testing.ServiceJar.Replica;
import org.sitemeta.testing.TopicReader;

/** The packaged services as processes, with 512 MB of heap each, and the ways in and out. */
final class Pipeline implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();

  private final Map<String, String> settings;
  private final Map<ServiceJar, List<Replica>> replicas = new EnumMap<>(ServiceJar.class);
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Producer<byte[], byte[]> producer;

  /** Starts so many replicas of each service, and leads every name to the web. */
  Pipeline(Map<String, String> servers, LoopbackWeb web, int each) {
    settings = new HashMap<>(servers);
    settings.put("sitemeta.fetch.connect-to", String.join(",", web.connectTo()));
    for (ServiceJar service : ServiceJar.values()) {
      replicas.put(service, new ArrayList<>());
      IntStream.range(0, each).forEach(i -> replicas.get(service).add(service.start(settings)));
    }
    producer =
        new KafkaProducer<>(
            Map.of(
                "bootstrap.servers",
                settings.get("kafka.bootstrap.servers"),
                "delivery.timeout.ms",
                600_000),
            new ByteArraySerializer(),
            new ByteArraySerializer());
  }

  Pipeline awaitReady() {
    all().forEach(Replica::awaitReady);
    return this;
  }

  Program program(ServiceJar service, int replica) {
    return replicas.get(service).get(replica).program();
  }

  /** Ends a replica as {@code kill -9} does. */
  void kill(ServiceJar service, int replica) {
    requireSound(program(service, replica));
    program(service, replica).close();
  }

  void restart(ServiceJar service, int replica) {
    replicas.get(service).set(replica, service.start(settings));
  }

  String topic(Topic topic) {
    return topic.named(settings.getOrDefault("sitemeta.topic-prefix", Topic.DEFAULT_PREFIX));
  }

  TopicReader reader(Topic topic) {
    return new TopicReader(settings, topic.suffix());
  }

  /** Sends a message as a stock producer would, and returns when the broker has it. */
  void send(Topic topic, byte[] value) {
    Messages.awaitAll(List.of(producer.send(new ProducerRecord<>(topic(topic), value))));
  }

  void submit(String text) {
    send(Topic.SUBMISSIONS, text.getBytes(UTF_8));
  }

  JsonNode get(String route) {
    return call("GET", route);
  }

  JsonNode call(String method, String route) {
    URI uri = replicas.get(ServiceJar.INDEX).get(0).uri().resolve(route);
    HttpRequest request =
        HttpRequest.newBuilder(uri)
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofMinutes(1))
            .build();
    try {
      HttpResponse<String> answer = http.send(request, HttpResponse.BodyHandlers.ofString());
      assertThat(answer.statusCode()).as("%s: %s", route, answer.body()).isBetween(200, 299);
      return JSON.readTree(answer.body());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("no answer to " + route, e);
    }
  }

  /** Returns the items of every page of a route that has a query already. */
  List<JsonNode> items(String route) {
    List<JsonNode> items = new ArrayList<>();
    JsonNode page = get(route);
    page.get("items").forEach(items::add);
    while (!page.get("next").isNull()) {
      page = get(route + "&cursor=" + page.get("next").asText());
      page.get("items").forEach(items::add);
    }
    return items;
  }

  /** Waits until all that was submitted is stored and published. */
  void awaitIdle() {
    // The figures may be a second old.
    patiently("an idle pipeline")
        .during(Duration.ofMillis(1_500))
        .untilAsserted(
            () -> {
              JsonNode stats = get("/v1/stats");
              assertThat(Stream.of("submissionBacklog", "pendingDomains", "unpublished"))
                  .as("%s", stats)
                  .allMatch(name -> stats.get(name).asText().equals("0"));
            });
  }

  /** Returns a wait that ends at once if a replica does. */
  ConditionFactory patiently(String what) {
    return Awaitility.await(what)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(250))
        .atMost(Duration.ofMinutes(5))
        .failFast(() -> all().forEach(replica -> requireAlive(replica.program())));
  }

  /** Checks that no replica has ended or run out of memory. */
  void requireSound() {
    all().forEach(replica -> requireSound(replica.program()));
  }

  /** Returns the end of each replica's log. */
  String logs() {
    return all()
        .map(replica -> replica.program().errors())
        .map(log -> log.substring(Math.max(0, log.length() - 4_000)))
        .collect(Collectors.joining("\n-----\n"));
  }

  private static void requireAlive(Program program) {
    assertThat(program.process().isAlive())
        .withFailMessage(() -> "ended by itself: " + program)
        .isTrue();
  }

  private static void requireSound(Program program) {
    requireAlive(program);
    assertThat(program.errors()).doesNotContain("OutOfMemoryError");
  }

  private Stream<Replica> all() {
    return replicas.values().stream().flatMap(List::stream);
  }

  @Override
  public void close() {
    all().forEach(Replica::close);
    producer.close(Duration.ZERO);
  }
}
