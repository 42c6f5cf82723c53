package org.sitemeta.system.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.system.deploy.Installation.Pod;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;
import org.sitemeta.testing.TopicReader;

/** One installation's life, in order, with the variables and arguments of the rendered chart. */
@TestMethodOrder(OrderAnnotation.class)
class ChartPipelineIT {
  private static final String READINESS = "readinessProbe";
  private static final String LIVENESS = "livenessProbe";
  private static final Pattern SELECTOR = Pattern.compile("[a-z_]+\\{[^}]*}");

  @TempDir static Path folder;
  private static Installation site;
  private static List<Pod> pods;
  private static URI index;

  @BeforeAll
  static void startThePodsBeforeWhatTheyNeed() throws Exception {
    Outside.program("helm");
    site = new Installation(folder);
    site.registry.setAway(true);
    pods =
        List.of("index", "index", "parser", "fetcher").stream()
            .map(service -> site.start(service, Map.of()))
            .toList();
    index = pods.get(0).replica().uri();
  }

  @AfterAll
  static void stop() {
    if (site != null) {
      site.close();
    }
  }

  @Test
  @Order(1)
  void withoutItsServersAPodIsAliveButNotReady() {
    awaitProbes(pods, "startupProbe", 200);

    assertProbes(pods, LIVENESS, 200);
    assertProbes(pods, READINESS, 503);
  }

  @Test
  @Order(2)
  void replicasRaceToMakeTopicsAndTablesAndWaitForTheRegistry() {
    site.kafka.start();
    site.postgres.start();
    pods.forEach(pod -> pod.replica().program().awaitOutput("schema registry.*HTTP 503"));
    assertProbes(pods.subList(2, 4), READINESS, 503);
    assertThat(Http.get(index.resolve("/health/readiness")).statusCode()).isEqualTo(503);

    site.registry.setAway(false);

    awaitProbes(pods, READINESS, 200);
    pods.forEach(pod -> pod.replica().awaitReady());
    await()
        .untilAsserted(
            () ->
                assertThat(site.registry.subjects()).hasSize(9).contains("sitemeta.records-value"));
  }

  @Test
  @Order(3)
  void aDomainGoesThroughUnderTheRegistrysIds() {
    Shop.serve(site.web, "shop.test");

    assertThat(Http.submit(index, "not-the-token-0123456789", "shop.test")).isEqualTo(401);
    assertThat(Http.submit(index, Installation.TOKEN, "shop.test")).isEqualTo(202);

    Map<String, String> settings = new HashMap<>();
    site.client().forEach((name, value) -> settings.put("kafka." + name, value.toString()));
    try (TopicReader records = new TopicReader(settings, "records")) {
      byte[] value = records.await(1).get(0).value();
      assertThat(ByteBuffer.wrap(value).getInt(1)).isGreaterThanOrEqualTo(StandInRegistry.FIRST_ID);
      assertThat(new String(value, UTF_8)).contains(Shop.TITLE);
    }
    assertThat(Http.status(index.resolve("/registry/schemas/ids/1"))).isEqualTo(404);
  }

  @Test
  @Order(4)
  void aSubmissionInItsProducersSchemaOutlastsAnOutageOfTheRegistry() throws Exception {
    int id =
        site.registry.register(
            """
            {"type":"record","name":"Submission","fields":[{"name":"target","type":"string"}]}""");
    byte[] value =
        ByteBuffer.allocate(15)
            .put((byte) 0)
            .putInt(id)
            .put("\022late.test".getBytes(UTF_8))
            .array();
    site.registry.setAway(true);
    try (var producer =
        new KafkaProducer<>(site.client(), new ByteArraySerializer(), new ByteArraySerializer())) {
      producer.send(new ProducerRecord<>("sitemeta.submissions", value)).get();
    }
    Tools.await("the index's complaint").until(() -> logs().contains("did not give schema " + id));

    site.registry.setAway(false);

    Shop.awaitHarvest(index, "late.test");
    assertThat(Http.json(index.resolve("/v1/stats")).path("deadLetters").asInt(-1)).isZero();
  }

  @Test
  @Order(5)
  void everyMetricInTheDashboardAndTheAlertsExists() throws Exception {
    JsonNode rules = site.chart.all("PrometheusRule").get(0).path("spec");
    String dashboard = site.chart.one("ConfigMap", "dashboard").at("/data/sitemeta.json").asText();
    List<String> expressions = new ArrayList<>(rules.findValuesAsText("expr"));
    expressions.addAll(Http.parse(dashboard).findValuesAsText("expr"));
    expressions.replaceAll(e -> e.replace("$namespace", ".*").replace("$__rate_interval", "1m"));
    String path = site.chart.all("ServiceMonitor").get(0).at("/spec/endpoints/0/path").asText();

    try (Prometheus prometheus = new Prometheus(folder, rules, path, pods)) {
      prometheus.awaitReady();
      Tools.await("the scrapes").until(() -> prometheus.query("up == 1").size() == pods.size());
      List<String> missing = new ArrayList<>();
      for (String expression : expressions) {
        prometheus.query(expression);
        List<String> selectors =
            SELECTOR.matcher(expression).results().map(MatchResult::group).toList();
        assertThat(selectors).as(expression).isNotEmpty();
        selectors.stream().filter(each -> prometheus.query(each).isEmpty()).forEach(missing::add);
      }
      assertThat(missing).isEmpty();
    }
    assertThat(Files.readString(Outside.root().resolve("docs/operations.md")))
        .contains(rules.findValuesAsText("alert"));
  }

  @Test
  @Order(6)
  void kedaWatchesTheGroupsThatReadEachTopic() throws Exception {
    try (Admin admin = Admin.create(site.client())) {
      assertThat(site.chart.all("ScaledObject")).hasSize(3);
      for (JsonNode scaled : site.chart.all("ScaledObject")) {
        String group = scaled.findValue("consumerGroup").asText();
        assertThat(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get())
            .as(group)
            .anySatisfy(
                (partition, offset) ->
                    assertThat(partition.topic()).isEqualTo(scaled.findValue("topic").asText()));
      }
      List<String> groups =
          site.chart.all("ScaledObject").stream()
              .flatMap(scaled -> scaled.findValuesAsText("consumerGroup").stream())
              .toList();
      assertThat(groups).hasSize(4).contains("sitemeta.archives");
      assertThat(admin.describeConsumerGroups(groups).all().get().values())
          .allSatisfy(group -> assertThat(group.members()).as(group.groupId()).isNotEmpty());
    }
  }

  @Test
  @Order(7)
  void strimzisTopicsAreWhatTheServicesMakeAndAnOperatorsBadOneStopsTheStart() throws Exception {
    try (Admin admin = Admin.create(site.client())) {
      assertThat(site.chart.all("KafkaTopic")).hasSize(9);
      List<NewTopic> operators = new ArrayList<>();
      for (JsonNode topic : site.chart.all("KafkaTopic")) {
        String name = topic.at("/spec/topicName").asText();
        Map<String, String> config = new HashMap<>();
        topic
            .at("/spec/config")
            .properties()
            .forEach(e -> config.put(e.getKey(), e.getValue().asText()));
        assertThat(ownSettings(admin, name)).as(name).isEqualTo(config);
        config.replace("cleanup.policy", "delete");
        operators.add(new NewTopic("bad." + name, 1, (short) 1).configs(config));
      }
      admin.createTopics(operators).all().get();
    }

    Program parser = program("parser", Map.of("SITEMETA_TOPIC_PREFIX", "bad.sitemeta."));

    assertThat(parser.awaitExit()).isEqualTo(2);
    assertThat(parser.errors())
        .contains("bad.sitemeta.records needs cleanup.policy=compact")
        .doesNotContain("documents needs");
  }

  @Test
  @Order(8)
  void aMisspeltSettingStopsTheStartWithItsName() {
    Program parser = program("parser", Map.of("SITEMETA_PARTITONS", "3"));

    assertThat(parser.awaitExit()).isEqualTo(2);
    assertThat(parser.errors()).contains("SITEMETA_PARTITONS is not a setting");
  }

  @Test
  @Order(8)
  void aRefusedKafkaPasswordIsReportedAndWaitedOut() {
    Pod pod =
        site.start("parser", Map.of("KAFKA_SASL_JAAS_CONFIG", Installation.jaas("old-s3cret")));

    pod.replica().program().awaitOutput("waits: .*Authentication failed");

    assertProbes(List.of(pod), LIVENESS, 200);
    assertProbes(List.of(pod), READINESS, 503);
    pod.replica().program().kill();
  }

  @Test
  @Order(9)
  void readinessFollowsTheDatabaseAndLivenessDoesNot() {
    site.postgres.stop();

    awaitProbes(pods.subList(0, 2), READINESS, 503);
    assertProbes(pods, LIVENESS, 200);
    assertProbes(pods.subList(2, 4), READINESS, 200);

    site.postgres.start();
    awaitProbes(pods, READINESS, 200);
  }

  @Test
  @Order(10)
  void logsAreJsonWithDomainAndVisitAndNoSecretShowsThereOrAtAnEndpoint() {
    assertThat(logs().lines().map(Http::parse))
        .anyMatch(
            line -> line.path("domain").asText().equals("shop.test") && line.hasNonNull("visit"));

    StringBuilder shown = new StringBuilder(logs());
    for (Pod pod : pods) {
      for (String path : List.of("/health", "/health/readiness", "/prometheus", "/env", "/info")) {
        shown.append(Http.get(pod.replica().uri().resolve(path)).body());
      }
    }
    assertThat(shown).doesNotContain("s3cret", site.postgres.password(), "PRIVATE KEY");
  }

  @Test
  @Order(11)
  void sigtermEndsAPodWithinItsGracePeriodEvenWhileKafkaIsAway() throws Exception {
    assertEndOnSigterm(pods.subList(0, 1));
    assertThat(pods.get(0).replica().program().errors()).doesNotContain("is cut short");

    site.kafka.stop();
    awaitProbes(pods.subList(2, 4), READINESS, 503);
    assertProbes(pods.subList(1, 2), READINESS, 200);
    assertProbes(pods.subList(1, 4), LIVENESS, 200);

    assertEndOnSigterm(pods.subList(1, 4));
  }

  private static void assertEndOnSigterm(List<Pod> which) throws InterruptedException {
    JsonNode deployment = site.chart.one("Deployment", "index");
    long grace =
        deployment.findValue("terminationGracePeriodSeconds").asLong()
            - deployment.findValue("preStop").at("/sleep/seconds").asLong();
    long end = System.nanoTime() + Duration.ofSeconds(grace).toNanos();
    which.forEach(pod -> pod.replica().program().process().destroy());
    for (Pod pod : which) {
      Program program = pod.replica().program();
      assertThat(program.process().waitFor(end - System.nanoTime(), TimeUnit.NANOSECONDS))
          .as("%s", program)
          .isTrue();
    }
  }

  private static Map<String, String> ownSettings(Admin admin, String topic) throws Exception {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin.describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
        .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
  }

  private static Program program(String service, Map<String, String> changes) {
    return site.start(service, changes).replica().program();
  }

  private static String logs() {
    return site.pods.stream()
        .map(pod -> pod.replica().program())
        .map(program -> program.output() + program.errors())
        .collect(Collectors.joining());
  }

  private static void awaitProbes(List<Pod> which, String probe, int status) {
    Tools.await(probe + " " + status)
        .failFast(
            () ->
                which.forEach(
                    pod -> {
                      Program program = pod.replica().program();
                      assertThat(program.process().isAlive()).as("%s", program).isTrue();
                    }))
        .untilAsserted(() -> assertProbes(which, probe, status));
  }

  private static void assertProbes(List<Pod> which, String probe, int status) {
    for (Pod pod : which) {
      assertThat(pod.probe(probe))
          .as("%s of the %s, %s", probe, pod.service(), pod.replica().program())
          .isEqualTo(status);
    }
  }
}
