package org.sitemeta.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.DeadLetter;
import org.sitemeta.schemas.Topic;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

/** Input that is wrong, odd or huge, through the packaged services with 512 MB of heap each. */
class HardInputIT {
  private static final String JSON_FEED = "application/feed+json";

  @AutoClose private static final LoopbackWeb WEB = new LoopbackWeb();
  @AutoClose private static Pipeline pipeline;
  @AutoClose private static TopicReader deadLetters;
  private static Map<String, String> settings;

  private int earlierLetters;

  @BeforeAll
  static void start() {
    settings = Servers.shared().newSettings();
    // With one partition, every message is the neighbour of the junk.
    settings.put("sitemeta.partitions", "1");
    settings.put("sitemeta.fetch.host-delay", "0");
    pipeline = new Pipeline(settings, WEB, 1);
    pipeline.awaitReady();
    deadLetters = pipeline.reader(Topic.DEAD_LETTERS);
  }

  @BeforeEach
  void countLetters() {
    earlierLetters = deadLetters.all().size();
  }

  @AfterEach
  void everyServiceStillRuns() {
    pipeline.requireSound();
  }

  @Test
  void junkOnAnyTopicGoesToDeadLettersAndItsNeighboursArrive() {
    List<Topic> topics = List.of(Topic.SUBMISSIONS, Topic.VISITS, Topic.DOCUMENTS, Topic.PARSED);
    pipeline.submit(shop("before-junk.test"));
    for (Topic topic : topics) {
      byte[] cutOff =
          ByteBuffer.allocate(8)
              .put((byte) 0)
              .putInt(BundledSchemas.INSTANCE.idOf(topic))
              .put(new byte[] {40, 'a', 'b'})
              .array();
      byte[] foreign = ByteBuffer.allocate(8).put((byte) 0).putInt(60_000).array();
      Stream.of("just some words".getBytes(UTF_8), new byte[0], null, cutOff, foreign)
          .forEach(junk -> pipeline.send(topic, junk));
    }
    pipeline.submit(shop("after-junk.test"));
    pipeline.awaitIdle();

    assertThat(titles("before-junk.test")).containsExactly("Shop");
    assertThat(titles("after-junk.test")).containsExactly("Shop");
    for (Topic topic : topics) {
      assertThat(newLetters())
          .filteredOn(letter -> letter.getTopic().equals(pipeline.topic(topic)))
          .extracting(DeadLetter::getReason)
          .as("the reasons from %s", topic)
          .satisfiesExactly(
              text -> assertThat(text).containsAnyOf("not Avro", "a space"),
              empty -> assertThat(empty).contains("empty"),
              none -> assertThat(none).contains("no value"),
              cutOff -> assertThat(cutOff).contains("cut off"),
              foreign -> assertThat(foreign).contains("60000"));
    }
  }

  @Test
  void aRowThatPostgresRefusesIsADeadLetterThatCanBeReplayed() throws SQLException {
    sql("alter table adjunct add constraint picky check (domain <> 'refused.test') not valid");
    pipeline.submit(
        String.join("\n", shop("before-row.test"), shop("refused.test"), shop("after-row.test")));
    pipeline.awaitIdle();

    assertThat(titles("before-row.test")).containsExactly("Shop");
    assertThat(titles("after-row.test")).containsExactly("Shop");
    assertThat(titles("refused.test")).isEmpty();
    assertThat(newLetters())
        .singleElement()
        .extracting(DeadLetter::getReason)
        .asString()
        .contains("PostgreSQL", "picky");

    sql("alter table adjunct drop constraint picky");
    pipeline.call("POST", "/v1/dead-letters/replay?id=0-" + earlierLetters);
    pipeline
        .patiently("the replay")
        .untilAsserted(() -> assertThat(titles("refused.test")).containsExactly("Shop"));
  }

  @Test
  void nulAndHalfASurrogatePairAreHandledBeforeTheDatabase() {
    WEB.serve(
        "nul.test/site.idx",
        "text/plain",
        "Name: nul.test\nOrganization: Sh\0op\nKeywords: a\0b\n");
    String feed =
        feed(
            "nul.test",
            "{\"id\":\"a\\u0000\",\"title\":\"It\\u0000em \\ud800\",\"tags\":[\"\\u0000\"]}");
    pipeline.submit("{\"target\":\"nul.test\",\"reference\":\"a\\u0000b\"}");
    pipeline.submit("nul.test\n" + feed);
    pipeline.awaitIdle();

    assertThat(titles("nul.test")).hasSize(3).noneMatch(title -> title.contains("\0"));
    assertThat(newLetters())
        .extracting(DeadLetter::getReason)
        .containsExactly("the reference holds a NUL character");
  }

  @Test
  void soIsAnIdentifierOfFourRandomKilobytes() {
    byte[] noise = new byte[3_000];
    new Random(1).nextBytes(noise);
    String id = Base64.getUrlEncoder().encodeToString(noise);
    String item =
        "{\"id\":\"%s\",\"url\":\"http://long.test/%s\",\"title\":\"Item\",\"tags\":[\"%s\"]}"
            .formatted(id, id, id);
    WEB.serve("long.test/" + id, JSON_FEED, jsonFeed(item));
    pipeline.submit("http://long.test/" + id);
    pipeline.awaitIdle();

    assertThat(titles("long.test")).containsExactlyInAnyOrder("Feed", "Item");
    assertThat(newLetters()).isEmpty();
  }

  @Test
  void soAreOneAndAHalfMegabytesOfDistinctCjkWords() {
    String item = "{\"id\":\"%s\",\"title\":\"%1$s\",\"content_text\":\"%s\"}";
    pipeline.submit(
        feed(
            "cjk.test",
            item.formatted("Huge", cjkWords(1_500_000))
                + ","
                + item.formatted("Large", cjkWords(400_000))));
    pipeline.awaitIdle();

    // The first is cut down to the limit for one adjunct. The second has 57,000 words to index.
    assertThat(titles("cjk.test")).containsExactlyInAnyOrder("Feed", "Huge", "Large");
    assertThat(pipeline.get("/v1/domains/cjk.test").findValuesAsText("code"))
        .contains("adjunct-too-large");
    assertThat(newLetters()).isEmpty();
  }

  @Test
  void aDataRssFeedOfFiftyMegabytesAndFiftyThousandEntriesArrivesWhole() {
    List<String> titles = IntStream.range(0, 50_000).mapToObj(i -> "Entry " + i).toList();
    String feed = Feeds.dataRss("large.test", titles, 1_000);
    assertThat(feed.length()).isGreaterThan(50_000_000);
    WEB.serve("large.test/feed.xml", Feeds.TYPE, feed);
    pipeline.submit("http://large.test/feed.xml");
    pipeline.awaitIdle();

    JsonNode status = pipeline.get("/v1/domains/large.test");
    assertThat(status.get("adjunctCount").asInt()).as("%s", status).isEqualTo(50_000);
    try (TopicReader records = pipeline.reader(Topic.RECORDS)) {
      Codec<Adjunct> codec = Codec.records(BundledSchemas.INSTANCE);
      List<String> published =
          records.all().stream()
              .filter(message -> message.key().startsWith("large.test/"))
              .map(message -> codec.decode(message.value()).getTitle())
              .toList();
      assertThat(published.size()).isEqualTo(50_000);
      assertThat(Set.copyOf(published).containsAll(titles)).isTrue();
    }
    assertThat(newLetters()).isEmpty();
  }

  private static String shop(String domain) {
    WEB.serve(domain + "/site.idx", "text/plain", "Name: " + domain + "\nOrganization: Shop\n");
    return domain;
  }

  private static String feed(String domain, String items) {
    WEB.serve(domain + "/feed.json", JSON_FEED, jsonFeed(items));
    return "http://" + domain + "/feed.json";
  }

  private static String jsonFeed(String items) {
    return "{\"version\":\"https://jsonfeed.org/version/1.1\",\"title\":\"Feed\",\"items\":["
        + items
        + "]}";
  }

  /** Returns words of two characters, which with their space are seven bytes each. */
  private static String cjkWords(int bytes) {
    return IntStream.range(0, bytes / 7)
        .mapToObj(
            i -> Character.toString(0x4e00 + i / 10_000) + Character.toString(0x5000 + i % 10_000))
        .collect(Collectors.joining(" "));
  }

  private static List<String> titles(String domain) {
    return pipeline.items("/v1/domains/" + domain + "/adjuncts?limit=100").stream()
        .map(adjunct -> adjunct.get("title").asText())
        .toList();
  }

  private List<DeadLetter> newLetters() {
    Codec<DeadLetter> codec = Codec.deadLetters(BundledSchemas.INSTANCE);
    return deadLetters.all().stream()
        .skip(earlierLetters)
        .map(message -> codec.decode(message.value()))
        .toList();
  }

  private static void sql(String command) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(
                settings.get("sitemeta.database.url"),
                settings.get("sitemeta.database.user"),
                settings.get("sitemeta.database.password"));
        Statement statement = connection.createStatement()) {
      statement.execute(command);
    }
  }
}
