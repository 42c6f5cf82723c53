package org.sitemeta.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Ports;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.TopicReader;

/**
 * Harvests sites that change while everything fails in turn, then compares the sites, the store and
 * the records and profiles topics. The properties {@code faults.seed}, {@code faults.rounds},
 * {@code faults.sites} and {@code faults.outage-seconds} make it a long run.
 */
class FaultsIT {
  private static final long SEED = Long.getLong("faults.seed", 1);
  private static final int ROUNDS = Integer.getInteger("faults.rounds", 1);
  private static final int SITES = Integer.getInteger("faults.sites", 2_000);
  private static final Duration OUTAGE =
      Duration.ofSeconds(Long.getLong("faults.outage-seconds", 60));
  private static final long MILLIS_BETWEEN_CHANGES = 40;

  private final Instant start = Instant.now();

  @Test
  void nothingIsLostWhateverFails(@TempDir Path folder) throws Exception {
    try (LoopbackWeb web = new LoopbackWeb();
        EmbeddedKafka kafka = new EmbeddedKafka(folder.resolve("kafka"), Ports.free()).start();
        EmbeddedPostgres postgres =
            new EmbeddedPostgres(folder.resolve("postgres"), Ports.free()).start();
        Groups groups = new Groups(kafka.bootstrapServers());
        Pipeline pipeline = new Pipeline(settings(kafka, postgres), web, 2)) {
      try {
        pipeline.awaitReady();
        ChangingSites sites = new ChangingSites(web, pipeline, SITES, SEED);
        sites.open();
        strike(new Faults(pipeline, kafka, postgres, groups, new Random(SEED), OUTAGE), sites);
        pipeline.awaitIdle();
        pipeline.patiently("the end of the replay").until(() -> groups.lag() == 0);
        check(pipeline, sites);
      } catch (AssertionError | RuntimeException e) {
        note("failed; the replicas' logs end:\n" + pipeline.logs());
        throw e;
      }
    }
  }

  /** The deadline of a visit stays at its default, longer than a test waits: none may be lost. */
  private static Map<String, String> settings(EmbeddedKafka kafka, EmbeddedPostgres postgres) {
    return Map.of(
        "kafka.bootstrap.servers",
        kafka.bootstrapServers(),
        "kafka.session.timeout.ms",
        "6000",
        "sitemeta.database.url",
        postgres.jdbcUrl(),
        "sitemeta.database.user",
        postgres.user(),
        "sitemeta.database.password",
        postgres.password(),
        "sitemeta.partitions",
        "4",
        "sitemeta.fetch.host-delay",
        "200ms",
        // A fetch that was under way in a sleeping replica may time out.
        "sitemeta.refresh.retry",
        "2s");
  }

  private void strike(Faults faults, ChangingSites sites) throws Exception {
    ScheduledExecutorService editor = Executors.newSingleThreadScheduledExecutor();
    var editing =
        editor.scheduleWithFixedDelay(
            sites::changeOne, 0, MILLIS_BETWEEN_CHANGES, TimeUnit.MILLISECONDS);
    try {
      for (int round = 0; round < ROUNDS; round++) {
        for (Faults.Fault fault : faults.round()) {
          Thread.sleep(500 + faults.random().nextInt(2_500));
          note(fault.name());
          fault.strike().run();
        }
      }
      if (editing.isDone()) {
        editing.get();
      }
    } finally {
      editor.shutdown();
    }
    assertThat(editor.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    note("the faults are over, after " + sites.changes() + " changes");
  }

  private void check(Pipeline pipeline, ChangingSites sites) throws IOException {
    pipeline
        .patiently("the retries of failed fetches")
        .untilAsserted(
            () -> assertThat(pipeline.get("/v1/domains?outcome=failed").get("items")).isEmpty());
    pipeline.awaitIdle();
    Map<String, JsonNode> store = new HashMap<>();
    for (JsonNode adjunct : pipeline.items("/v1/adjuncts?limit=1000")) {
      store.put(adjunct.get("domain").asText() + "/" + adjunct.get("adjunctId").asText(), adjunct);
    }
    Set<String> facts =
        store.values().stream().map(ChangingSites::factOf).collect(Collectors.toSet());
    assertSame("the store and the sites", facts, sites.facts());
    assertThat(store.size())
        .isEqualTo(facts.size())
        .isEqualTo(pipeline.get("/v1/stats").get("adjuncts").asInt());

    try (TopicReader records = pipeline.reader(Topic.RECORDS);
        TopicReader dead = pipeline.reader(Topic.DEAD_LETTERS)) {
      Codec<Adjunct> codec = Codec.records(BundledSchemas.INSTANCE);
      Map<String, JsonNode> folded = new HashMap<>();
      for (Map.Entry<String, byte[]> last : records.latest().entrySet()) {
        folded.put(
            last.getKey(), Pipeline.JSON.readTree(PlainJson.of(codec.decode(last.getValue()))));
      }
      assertSame("the records topic and the store", folded.entrySet(), store.entrySet());
      assertVersionsOnlyGrow(records.all());
      assertThat(dead.all()).as("dead letters").isEmpty();
      note(store.size() + " adjuncts are right, after " + records.all().size() + " messages");
      checkProfiles(
          pipeline, sites, records.latest().values().stream().map(codec::decode).toList());
    }
    pipeline.requireSound();
  }

  private void checkProfiles(Pipeline pipeline, ChangingSites sites, List<Adjunct> store)
      throws IOException {
    pipeline
        .patiently("the profiles topic")
        .until(() -> pipeline.get("/v1/stats").get("unpublishedProfiles").asInt() == 0);
    try (TopicReader topic = pipeline.reader(Topic.PROFILES)) {
      Codec<Profile> codec = Codec.profiles(BundledSchemas.INSTANCE);
      Map<String, Profile> profiles = new HashMap<>();
      Set<JsonNode> published = new HashSet<>();
      topic.latest().forEach((site, value) -> profiles.put(site, codec.decode(value)));
      for (Profile profile : profiles.values()) {
        published.add(Pipeline.JSON.readTree(PlainJson.of(profile)));
      }
      Set<JsonNode> table = new HashSet<>(pipeline.items("/v1/profiles?limit=1000"));
      assertSame("the profiles topic and their table", published, table);
      assertThat(pipeline.get("/v1/stats").get("profiles").asInt()).isEqualTo(table.size());
      assertVersionsOnlyGrow(topic.all());
      new ProfileCheck(pipeline).assertFollowTheStore(profiles, store, sites.liveSites());
      note(table.size() + " profiles are right, after " + topic.all().size() + " messages");
    }
  }

  private static void assertVersionsOnlyGrow(List<ConsumerRecord<String, byte[]>> messages) {
    Map<String, ConsumerRecord<String, byte[]>> last = new HashMap<>();
    for (ConsumerRecord<String, byte[]> message : messages) {
      ConsumerRecord<String, byte[]> before = last.put(message.key(), message);
      if (before != null) {
        assertThat(version(message))
            .as("the version of %s", message.key())
            .isGreaterThanOrEqualTo(version(before));
        if (version(message) == version(before)) {
          assertThat(message.value()).as("a repeat of %s", message.key()).isEqualTo(before.value());
        }
      }
    }
  }

  private static long version(ConsumerRecord<String, byte[]> message) {
    return Long.parseLong(new String(message.headers().lastHeader("version").value(), UTF_8));
  }

  /** Shows the first differences, not thousands of lines that agree. */
  private static <T> void assertSame(String what, Set<T> actual, Set<T> expected) {
    Stream<String> extra =
        actual.stream().filter(each -> !expected.contains(each)).map(each -> "extra " + each);
    Stream<String> missing =
        expected.stream().filter(each -> !actual.contains(each)).map(each -> "missing " + each);
    assertThat(Stream.concat(extra.limit(10), missing.limit(10)))
        .as("differences of %s", what)
        .isEmpty();
  }

  private void note(String line) {
    System.err.printf(
        "seed %d, %3d s: %s%n", SEED, Duration.between(start, Instant.now()).toSeconds(), line);
  }
}
