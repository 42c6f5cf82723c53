package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.embedded.Ports;
import org.sitemeta.system.cli.Packaged.Run;
import org.sitemeta.testing.LoopbackWeb;

@TestMethodOrder(OrderAnnotation.class)
class DemoIT {
  @TempDir static Path folder;
  private static Up up;

  @BeforeAll
  static void start() {
    up = new Up(folder.resolve("data with spaces"), List.of("--demo"), false);
    up.program.awaitOutput("The demo is ready");
  }

  @AfterAll
  static void stop() {
    if (up != null) {
      up.close();
    }
  }

  @Test
  void itSaysWhereEverythingListensAndNothingElse() {
    assertThat(up.program.output()).isEmpty();
    assertThat(up.program.errors())
        .contains(up.api.url(), up.kafka, "jdbc:postgresql://127.0.0.1:", "data with spaces")
        .doesNotContain("WARN", "ERROR", "Exception");
  }

  @Test
  void itEndsWithTheSameRecordsInTheApiAndOnTheTopic() {
    Map<String, JsonNode> stored = up.api.adjuncts("");
    assertThat(up.published()).isEqualTo(stored);
    assertThat(up.program.errors()).contains(stored.size() + " records from 21 domains");
    assertThat(up.api.get("/v1/stats").get("deadLetters").asLong()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "millrace-bakery.test, smbmeta, 1, Millrace Bakery & Café",
    "millrace-bakery.test, rss, 3, Caraway rye is back",
    "hasty-plumbing.test, smbmeta, 1, Hasty Plumbing & Heating",
    "tidal-observatory.test, site-idx, 3, Tidal Observatory",
    "map-archive.test, site-idx, 3, Charts of the harbour approaches",
    "coast-walks.test, xfml, 7, The marsh boardwalk at low tide",
    "shore-birds.test, xfml, 3, Willet",
    "seed-library.test, datarss, 2, Sea kale",
    "harbour-notices.test, ibl, 3, Dredging in the north channel",
    "ferry-museum.test, atom, 2, Exhibitions at the Ferry Museum",
    "ferry-museum.test, h-card, 1, Ferry Museum",
    "quayside-cycles.test, json-feed, 2, What sea salt does to a chain",
    "quayside-cycles.test, json-ld, 1, Quayside Cycles",
    "quayside-cycles.test, opengraph, 1, Quayside Cycles",
    "lantern-noodles.test, microdata, 1, Lantern Noodles 灯笼面馆",
    "oakum-hardware.test, rdfa, 1, Oakum Hardware"
  })
  void eachFormatIsFoundFromABareDomain(String domain, String format, int count, String title) {
    assertThat(up.api.adjuncts("domain=" + domain + "&format=" + format).values())
        .hasSize(count)
        .extracting(adjunct -> adjunct.get("title").asText())
        .contains(title);
  }

  @ParameterizedTest
  @CsvSource({
    "millrace-bread.test, alias",
    "cut-off.test, invalid",
    "keep-out.test, disallowed",
    "parked.test, absent",
    "overloaded.test, failed"
  })
  void aSiteWithNoRecordsHasAStatusThatSaysWhy(String domain, String outcome) {
    JsonNode status = up.api.get("/v1/domains/" + domain);
    // Any page that answers has the one record of what it shows.
    assertThat(status.get("adjunctCount").asLong()).isEqualTo(domain.equals("parked.test") ? 1 : 0);
    assertThat(status.get("sources"))
        .filteredOn(source -> source.get("url").asText().endsWith("/smbmeta.xml"))
        .extracting(source -> source.get("outcome").asText())
        .containsExactly(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "gullwing-dental.test, Gullwing Dental, +12075550142, 04101, facebook",
    "kiln-street-pottery.test, Kiln Street Pottery, +441174960123, BS1 6QA, instagram",
    "tischlerei-amsel.test, Tischlerei Amsel, +493023125410, 10999, linkedin"
  })
  void aSiteWithNoMarkupHasAFullProfile(
      String site, String name, String phone, String postalCode, String network) {
    JsonNode profile = up.run("profile", site).lines().get(0);
    assertThat(List.of("/name", "/logo", "/phones/0", "/places/0/postalCode", "/socials/0/network"))
        .map(field -> profile.at(field).asText())
        .containsExactly(name, "http://" + site + "/logo.svg", phone, postalCode, network);
  }

  @Test
  void aChainIsFoundFromItsBareDomainAndItsNearestOpenShopIsOneRequestAway() {
    String nearby = "/v1/places?site=tidewater-coffee.test&near=43.66,-70.25&limit=1&open=";

    assertThat(List.of("mon@10:30", "sat@10:30", "sat@23:30"))
        .map(time -> up.api.get(nearby + time).at("/items/0/address").asText())
        .containsExactly("14 Wharf Street", "61 Ocean Street", "100 Junction Road");
    // Five shops and the head office.
    assertThat(up.api.get("/v1/profiles/tidewater-coffee.test").get("placeCount").asInt())
        .isEqualTo(6);
  }

  @Test
  void aMergeRuleJoinsThePagesOfTwoMaps() {
    assertThat(up.api.adjuncts("facet=landscape:Salt+marsh&merged=true").values())
        .extracting(page -> page.get("title").asText())
        .containsExactlyInAnyOrder("The marsh boardwalk at low tide", "Willet");
  }

  @Test
  void theCommandsThatItSuggestsHaveSomethingToShow() {
    assertThat(up.run("search", "sourdough").output()).contains("Millrace Bakery");
    JsonNode status = up.run("status", "https://WWW.Hasty-Plumbing.test/").lines().get(0);
    assertThat(status.findValuesAsText("severity")).contains("warning");
    assertThat(up.run("tail", "--no-follow", "--domain=seed-library.test").lines())
        .extracting(change -> change.at("/value/title").asText())
        .containsExactlyInAnyOrder("Seed Library", "Sea kale", "Marsh bean");
  }

  @Test
  void aSecondUpNamesTheLockedFolder() {
    Run second = Packaged.run("up", "--demo", "--data", folder + "/data with spaces");
    assertThat(second.exit()).isEqualTo(1);
    assertThat(second.errors()).hasLineCount(1).contains("data with spaces", "is locked");
  }

  @ParameterizedTest
  @CsvSource({"--port, --kafka-port", "--kafka-port, --port"})
  void aSecondUpNamesTheBusyPort(String busy, String other) {
    Run second =
        Packaged.run("up", "--demo", "--data=" + folder + "/2", busy + "=" + up.port, other + "=0");
    assertThat(second.exit()).isEqualTo(1);
    assertThat(second.errors()).hasLineCount(1).contains("port " + up.port, "in use", busy);
  }

  @Test
  void aBackupOfItComesUpInANewFolderWithEveryRecordOnItsTopic() {
    Path backup = folder.resolve("demo.zip");
    Run saved = up.run("backup", backup.toString());
    assertThat(saved.exit()).as(saved.errors()).isZero();
    Path data = folder.resolve("restored");
    String restore = "--restore=" + backup;
    List<String> options = new ArrayList<>(Packaged.connectTo(LoopbackWeb.connectTo(Ports.free())));
    options.add(restore);

    try (Up restored = new Up(data, options, false)) {
      restored.api.awaitAnswer("/v1/restore", state -> !state.path("running").asBoolean(true));
      restored.api.awaitAnswer("/v1/stats", stats -> stats.path("unpublished").asLong(1) == 0);

      Map<String, JsonNode> stored = restored.api.adjuncts("");
      assertThat(restored.published()).isEqualTo(stored);
      assertThat(withoutVersions(stored)).isEqualTo(withoutVersions(up.api.adjuncts("")));
    }
    Run again =
        Packaged.run("up", "--demo", "--data=" + data, restore, "--port=0", "--kafka-port=0");
    assertThat(again.exit()).isEqualTo(1);
    assertThat(again.errors()).contains("holds a database already");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void sigtermStopsItQuietlyAndLeavesNoProcess() {
    up.assertLeavesNoProcessAfter(up.program::terminate);
    assertThat(up.program.errors()).endsWith("Stopping.\n");
  }

  private static Map<String, JsonNode> withoutVersions(Map<String, JsonNode> adjuncts) {
    adjuncts
        .values()
        .forEach(adjunct -> ((ObjectNode) adjunct).remove(List.of("version", "changedAt")));
    return adjuncts;
  }
}
