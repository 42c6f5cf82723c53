package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What keeps a disaster from spreading: the brake, and the restore. */
class RecoveryIT {
  private static final List<String> TABLES = List.of("domain", "adjunct", "counter");

  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = new Rig(Map.of("sitemeta.brake.minimum", "2"));
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @Test
  void theBrakeHoldsRemovalsPastItsLimitUntilTheyAreReleasedButNeverAForget() {
    rig.harvest("brake.test/f", "a", "b", "c", "d", "e", "stays");
    rig.harvest("leaver.test/f", "a", "b");
    assertThat(rig.published("brake.test")).hasSize(6);

    rig.harvest("brake.test/f", "stays");
    assertThat(rig.call("GET", "/v1/removals").path("held").asInt()).isEqualTo(3);
    assertThat(rig.published("brake.test")).filteredOn("-gone"::equals).hasSize(2);

    // A new hour does not open it.
    rig.turnClock(Duration.ofHours(2));
    rig.harvest("leaver.test/f", "a");
    rig.awaitAnswer("/v1/stats", stats -> stats.path("heldRemovals").asInt() == 4);
    rig.call("DELETE", "/v1/domains/leaver.test");
    assertThat(rig.published("leaver.test")).filteredOn("-forgotten"::equals).hasSize(2);

    // What the site brings back is no longer held.
    JsonNode held = rig.call("GET", "/v1/removals");
    String back =
        List.of("a", "b", "c", "d", "e").stream()
            .filter(
                item ->
                    held.findValuesAsText("adjunctId").contains(Results.id("brake.test/f", item)))
            .findFirst()
            .orElseThrow();
    rig.harvest("brake.test/f", "stays", back);
    assertThat(rig.call("POST", "/v1/removals/release").path("released").asInt()).isEqualTo(2);

    assertThat(rig.call("GET", "/v1/domains/brake.test/adjuncts").findValuesAsText("title"))
        .containsExactlyInAnyOrder("stays", back);
    assertThat(rig.call("GET", "/v1/domains/brake.test").path("adjunctCount").asInt()).isEqualTo(2);
    assertThat(rig.published("brake.test")).filteredOn("-gone"::equals).hasSize(4);
    assertThat(rig.call("GET", "/v1/removals").path("held").asInt()).isZero();
  }

  @Test
  void afterARestoreTheTopicEqualsTheStoreAndLaterSubmissionsAndForgetsHold() {
    rig.harvest("kept.test/f", "a=backed up");
    rig.harvest("unwanted.test/f", "a");
    TABLES.forEach(table -> rig.sql("create table backup_%1$s as table %1$s".formatted(table)));
    rig.harvest("kept.test/f", "a=later", "b");
    rig.harvest("new.test/f", "a");
    rig.call("DELETE", "/v1/domains/unwanted.test");
    assertThat(rig.published("new.test")).containsExactly("a");

    rig.awaitAnswer("/v1/stats", stats -> stats.path("submissionBacklog").asInt(-1) == 0);
    TABLES.forEach(
        table -> rig.sql("delete from %1$s; insert into %1$s table backup_%1$s".formatted(table)));
    rig.sql("select setval('adjunct_version', (select max(version) from adjunct))");
    assertThat(rig.call("POST", "/v1/restore").path("running").asBoolean()).isTrue();
    rig.awaitAnswer("/v1/restore", state -> !state.path("running").asBoolean());

    assertThat(rig.published("kept.test")).endsWith("a=backed up").contains("-restored");
    assertThat(rig.records.latest())
        .hasSize((int) rig.count("adjunct"))
        .doesNotContainKey("new.test/" + Results.id("new.test/f", "a"));
    assertThat(rig.count("adjunct where domain = 'unwanted.test'")).isZero();
    assertThat(rig.nextVisit("new.test").getSources()).hasSize(1);
    assertThat(rig.nextVisit("kept.test").getSources()).hasSize(1);
    Map<String, Long> versions = new HashMap<>();
    rig.records
        .all()
        .forEach(
            message -> {
              long version = Long.parseLong(Rig.header(message, "version"));
              assertThat(version).isGreaterThanOrEqualTo(versions.getOrDefault(message.key(), 0L));
              versions.put(message.key(), version);
            });
  }
}
