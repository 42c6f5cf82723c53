package org.sitemeta.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.system.upgrade.ReleasedDataFolder.FORGOTTEN;
import static org.sitemeta.system.upgrade.ReleasedDataFolder.UNFINISHED_TITLE;
import static org.sitemeta.system.upgrade.ReleasedDataFolder.WITHDRAWN;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.system.cli.Packaged;
import org.sitemeta.system.cli.Up;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.TopicReader;

/** Opens a data folder that the last release wrote. The tests that change it come last. */
@TestMethodOrder(OrderAnnotation.class)
class DataFolderUpgradeIT {
  private static final Set<String> RELEASED_FORMATS =
      Set.of(
          "smbmeta site-idx xfml datarss ibl rss atom json-feed json-ld microdata rdfa opengraph h-card"
              .split(" ", -1));

  @TempDir private static Path folder;
  @AutoClose private static final LoopbackWeb WEB = new LoopbackWeb();
  private static Up up;
  private static ReleasedDataFolder released;
  private static Snapshot before;
  private static Snapshot after;

  @BeforeAll
  static void upgrade() throws IOException {
    Path data = folder.resolve("data");
    released = ReleasedDataFolder.write(data, WEB);
    before = released.snapshot();
    Map<String, String> variables =
        Map.of("SITEMETA_FETCH_HOST_DELAY", "0", "KAFKA_HEARTBEAT_INTERVAL_MS", "300");
    up = new Up(Outside.root(), data, Packaged.connectTo(WEB.connectTo()), variables);
    Snapshot.awaitIdle(up.api, 1);
    after = Snapshot.of(up.api);
  }

  @AfterAll
  static void stop() {
    if (up != null) {
      up.close();
    }
  }

  @Test
  @Order(1)
  void everyAdjunctHasItsIdItsVersionAndItsContent() {
    assertThat(before.adjuncts().values())
        .map(adjunct -> adjunct.get("format").asText())
        .containsAll(RELEASED_FORMATS);
    assertThat(withoutUnfinished(after.adjuncts())).isEqualTo(before.adjuncts());
  }

  @Test
  @Order(1)
  void everyStatusIsTheSame() {
    assertThat(
            before.statuses().values().stream()
                .flatMap(s -> s.findValuesAsText("outcome").stream()))
        .contains("parsed", "absent", "disallowed", "alias", "invalid", "failed");
    assertThat(withoutUnfinished(after.statuses()).keySet()).isEqualTo(before.statuses().keySet());
    before
        .statuses()
        .forEach((domain, status) -> assertKeeps(domain, status, after.statuses().get(domain)));
  }

  @Test
  @Order(1)
  void queriesFindTheSameAdjuncts() {
    assertThat(before.matches())
        .allSatisfy((query, keys) -> assertThat(keys).as(query).isNotEmpty());
    assertThat(after.matches()).isEqualTo(before.matches());
  }

  @Test
  @Order(1)
  void storedAdjunctsAreFoundByStemsAndPrefixesOnceTheirTermsAreRebuilt() {
    for (String query : List.of("millrace+bakeries", "millra")) {
      JsonNode found =
          up.api.awaitAnswer(
              "/v1/adjuncts?format=smbmeta&q=" + query, page -> !page.path("items").isEmpty());

      assertThat(found.findValuesAsText("domain")).contains("millrace-bakery.test");
    }
  }

  @Test
  @Order(1)
  void theCountsAreThoseOfWhatIsStored() {
    JsonNode stats = up.api.get("/v1/stats");

    assertThat(stats.get("adjuncts").asInt()).isEqualTo(after.adjuncts().size());
    assertThat(stats.get("domains").asInt()).isEqualTo(after.statuses().size());
    assertThat(stats.get("visitsOut").asInt()).isZero();
  }

  @Test
  @Order(1)
  void theVisitThatWasOutAndEveryUnreadMessageFinish() {
    assertThat(released.unfinished()).hasSize(5);
    for (String domain : released.unfinished()) {
      assertThat(up.api.adjuncts("format=site-idx&domain=" + domain).values())
          .as(domain)
          .map(adjunct -> adjunct.get("title").asText())
          .containsExactly(UNFINISHED_TITLE);
    }
  }

  @Test
  @Order(1)
  void theDeadLetterIsThereAndNoOther() {
    assertThat(before.deadLetters()).hasSize(1);
    assertKeeps("dead letters", before.deadLetters(), after.deadLetters());
  }

  @Test
  @Order(1)
  void aStoredSiteGetsItsProfileWithoutBeingFetched() {
    JsonNode profile =
        up.api.awaitAnswer("/v1/profiles/millrace-bakery.test", answer -> answer.has("site"));

    assertThat(profile.get("name").asText()).isEqualTo("Millrace Bakery & Café");
    assertThat(profile.get("references"))
        .map(JsonNode::asText)
        .containsExactly("ref-millrace-bakery.test");
    assertThat(WEB.requests("millrace-bakery.test/smbmeta.xml")).hasSize(1);
  }

  @Test
  @Order(2)
  void theHeldRemovalIsHeldUntilItIsReleased() {
    assertThat(before.heldRemovals()).hasSize(1);
    assertKeeps("held removals", before.heldRemovals(), after.heldRemovals());

    assertThat(up.api.status("POST", "/v1/removals/release")).isEqualTo(200);
    Snapshot.awaitIdle(up.api, 1);

    assertThat(up.api.adjuncts("domain=" + WITHDRAWN)).isEmpty();
  }

  @Test
  @Order(3)
  void aRefetchOfUnchangedSitesRemovesNothing() {
    int requests = WEB.requests("millrace-bakery.test/oven.rss").size();
    // Twice, because a document that is newly empty loses its adjuncts only at the second fetch.
    for (int round = 0; round < 2; round++) {
      up.api.submit(String.join("\n", released.targets()));
      Snapshot.awaitIdle(up.api, 1);
    }

    assertThat(WEB.requests("millrace-bakery.test/oven.rss"))
        .hasSizeGreaterThanOrEqualTo(requests + 2);
    assertThat(up.api.get("/v1/stats").get("heldRemovals").asInt()).isZero();
    try (TopicReader records = up.reader("records")) {
      assertThat(records.all())
          .filteredOn(message -> message.value() == null)
          .map(ConsumerRecord::key)
          .map(DataFolderUpgradeIT::domainOf)
          .containsOnly(FORGOTTEN, WITHDRAWN);
    }
  }

  @Test
  @Order(4)
  void theRefetchReadsUnchangedPagesWithTheNewParser() {
    assertThat(up.api.adjuncts("format=html&domain=lantern-noodles.test")).hasSize(1);
  }

  @Test
  @Order(4)
  void theRefetchGivesANewVersionOnlyToWhatReadsDifferently() {
    Map<String, JsonNode> now = up.api.adjuncts("");

    before
        .adjuncts()
        .forEach(
            (key, old) -> {
              if (domainOf(key).equals(WITHDRAWN)) {
                return;
              }
              assertThat(now).containsKey(key);
              long version = now.get(key).get("version").asLong();
              if (content(now.get(key)).equals(content(old))) {
                assertThat(version).as(key).isEqualTo(old.get("version").asLong());
              } else {
                assertThat(version).as(key).isGreaterThan(old.get("version").asLong());
              }
            });
  }

  @Test
  @Order(5)
  void theForgottenDomainStaysForgotten() {
    assertThat(up.api.status("GET", "/v1/domains/" + FORGOTTEN)).isEqualTo(404);
    assertThat(up.api.status("GET", "/v1/profiles/" + FORGOTTEN)).isEqualTo(404);
    assertThat(up.api.adjuncts("domain=" + FORGOTTEN)).isEmpty();
    assertThat(WEB.requests(FORGOTTEN + "/site.idx")).hasSize(1);
  }

  @Test
  @Order(5)
  void theRecordsTopicEqualsTheStore() {
    assertThat(new TreeMap<>(up.published())).isEqualTo(up.api.adjuncts(""));
  }

  /** Asserts that the two are equal, but for fields that the release did not have. */
  private static void assertKeeps(String path, JsonNode old, JsonNode now) {
    if (old.isObject()) {
      old.properties()
          .forEach(e -> assertKeeps(path + "." + e.getKey(), e.getValue(), now.path(e.getKey())));
    } else if (old.isArray()) {
      assertThat(now).as(path).hasSameSizeAs(old);
      for (int i = 0; i < old.size(); i++) {
        assertKeeps(path + "[" + i + "]", old.get(i), now.get(i));
      }
    } else {
      assertThat(now.toString()).as(path).isEqualTo(old.toString());
    }
  }

  private static Map<String, JsonNode> withoutUnfinished(Map<String, JsonNode> byKey) {
    Map<String, JsonNode> rest = new TreeMap<>(byKey);
    rest.keySet().removeIf(key -> released.unfinished().contains(domainOf(key)));
    return rest;
  }

  private static String domainOf(String key) {
    return key.split("/", 2)[0];
  }

  private static JsonNode content(JsonNode adjunct) {
    return ((ObjectNode) adjunct).deepCopy().remove(List.of("version", "changedAt"));
  }
}
