package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What keeps a disaster from spreading: the brake, and the restore. */
class RecoveryIT {
  private static final List<String> TABLES =
      List.of("domain", "target", "source", "adjunct", "counter");

  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = new Rig(Map.of("sitemeta.brake.minimum", "2", "sitemeta.refresh.look-again", "1d"));
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @Test
  void theBrakeHoldsWhatManySitesWithdrawButNoRollOffOptOutOrForget() {
    rig.harvest("rolling.test/f", "a", "b", "c", "d", "e");
    rig.harvest("large.test/f", "a", "b", "c", "d", "e");
    List<String> sites = List.of("second", "third", "returning", "leaver", "barring");
    sites.forEach(site -> rig.harvest(site + ".test/f", "a", "b"));

    // Each of these alone passes the limit of two.
    rig.harvest("rolling.test/f", "f");
    refetch("large.test", "absent");
    refetch("second.test", "absent");
    assertThat(rig.call("GET", "/v1/removals").path("held").asInt()).isZero();
    assertThat(rig.published("large.test")).filteredOn("-withdrawn"::equals).hasSize(5);

    refetch("third.test", "absent");
    assertThat(rig.call("GET", "/v1/removals").path("held").asInt()).isEqualTo(2);

    // A new hour does not open it.
    rig.turnClock(Duration.ofHours(2));
    refetch("returning.test", "absent");
    refetch("leaver.test", "absent");
    rig.awaitAnswer("/v1/stats", stats -> stats.path("heldRemovals").asInt() == 6);
    rig.harvest("rolling.test/f", "g");
    assertThat(rig.published("rolling.test")).filteredOn("-gone"::equals).hasSize(6);
    refetch("barring.test", "disallowed");
    assertThat(rig.published("barring.test")).filteredOn("-withdrawn"::equals).hasSize(2);
    rig.call("DELETE", "/v1/domains/leaver.test");
    assertThat(rig.published("leaver.test")).filteredOn("-forgotten"::equals).hasSize(2);

    // What the site brings back is no longer held.
    rig.harvest("returning.test/f", "a", "b");
    assertThat(rig.call("POST", "/v1/removals/release").path("released").asInt()).isEqualTo(2);

    assertThat(rig.published("returning.test")).containsExactlyInAnyOrder("a", "b");
    assertThat(rig.published("third.test")).filteredOn("-withdrawn"::equals).hasSize(2);
    assertThat(rig.call("GET", "/v1/domains/third.test").path("adjunctCount").asInt()).isZero();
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

  private static void refetch(String domain, String result) {
    rig.submit("https://" + domain + "/f");
    rig.answer(Results.bare(rig.nextVisit(domain), domain + "/f", result));
    rig.awaitDone(domain);
  }
}
