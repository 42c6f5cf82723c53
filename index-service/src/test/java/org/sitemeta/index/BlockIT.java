package org.sitemeta.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.runtime.server.EmbeddedServer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.index.RawHttp.Answer;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Imported;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;

class BlockIT {
  private static final String SUBMIT = "POST /v1/submissions";

  private static Rig rig;
  private static RawHttp http;

  @BeforeAll
  static void start() {
    rig = new Rig(Map.of());
    http = new RawHttp(rig.bean(EmbeddedServer.class).getPort());
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @Test
  void aBlockedSiteStaysOutOfAReloadedListUntilItIsUnblocked() {
    rig.harvest("shy.test/f", "a");

    Answer forgotten = http.send(SUBMIT + "?action=FORGET&block=true", "shy.test\nnever.test");
    assertThat(forgotten.json().get("unknown").toString()).isEqualTo("[\"never.test\"]");
    awaitIntake();
    assertThat(rig.published("shy.test")).containsExactly("a", "-forgotten");

    Answer reloaded = http.send(SUBMIT, "www.shy.test\nblog.shy.test/f\nnever.test\nother.test");
    assertThat(reloaded.json().get("blockedCount").asInt()).isEqualTo(3);
    rig.submit("shy.test");
    awaitIntake();
    assertThat(live("shy.test") + live("never.test")).isZero();
    assertThat(live("other.test")).isEqualTo(1);

    assertThat(http.send("DELETE /v1/blocks/blog.shy.test", "").body()).contains("is covered by");
    assertThat(http.send("DELETE /v1/blocks/shy.test", "").status()).isEqualTo(204);
    assertThat(http.send("DELETE /v1/blocks/shy.test", "").status()).isEqualTo(404);
    rig.harvest("shy.test/f", "b");
    assertThat(rig.published("shy.test")).endsWith("b");
  }

  @Test
  void aSubmissionRightAfterAnUnblockCountsWhicheverGroupReadsFirst() {
    KafkaClients kafka = rig.bean(KafkaClients.class);
    String topic = kafka.topic(Topic.SUBMISSIONS);
    int domains = 12;
    for (int i = 0; i < domains; i++) {
      String domain = "again" + i + ".test";
      http.send("PUT /v1/blocks/" + domain, "");
      Submission unblock = new Submission(domain, Action.FORGET, null, false, true, false);
      unblock.setUnblock(true);
      Messages.awaitAll(
          Stream.of(
                  Codec.submissions(BundledSchemas.INSTANCE).encode(unblock),
                  domain.getBytes(UTF_8))
              .map(value -> kafka.sharedProducer().send(Messages.of(topic, null, domain, value)))
              .toList());
    }
    awaitIntake();

    assertThat(rig.count("domain where live and domain like 'again%'")).isEqualTo(domains);
  }

  @Test
  void blockingASitesOwnFileTakesItsValuesOutOfTheProfile() {
    rig.submit("own.test");
    Visit visit = rig.nextVisit("own.test");
    rig.answer(
        SiteResults.whole(
            visit,
            "absent",
            SiteResults.page(visit, "own.test/", null, "1 Mill Street"),
            SiteResults.page(visit, "own.test/site.idx", "+12077721142", null)));
    rig.awaitDone("own.test");
    assertThat(rig.call("GET", "/v1/profiles/own.test").get("phones")).hasSize(1);

    http.send("PUT /v1/blocks/own.test%2Fsite.idx", "");

    JsonNode profile = rig.call("GET", "/v1/profiles/own.test");
    assertThat(profile.get("phones")).isEmpty();
    assertThat(profile.get("state").asText()).isEqualTo("ok");
  }

  @Test
  void aHostThatIsKnownOnlyByItsSitemapOrImportedPagesIsNotCalledUnknown() {
    rig.submit("https://map.known.test/sitemap.xml");
    Visit visit = rig.nextVisit("known.test");
    Parsed sitemap = Results.read(visit, "map.known.test/sitemap.xml", "parsed");
    sitemap.setFormat("sitemap");
    Parsed capture = Results.parsed(visit, "old.known.test/page", "a");
    capture.getFetch().setUrl("https://old.known.test/page");
    capture.getFetch().setVisit(0);
    capture.getFetch().setImported(new Imported(false, false));
    rig.answer(sitemap, capture);
    rig.awaitAnswer("/v1/domains/known.test", status -> status.path("sourceCount").asInt() == 2);
    rig.submit("https://feed.known.test/f");
    awaitIntake();
    String hosts = "map.known.test\nold.known.test\nfeed.known.test";

    Answer first = http.send(SUBMIT + "?action=FORGET", hosts);
    awaitIntake();
    Answer second = http.send(SUBMIT + "?action=FORGET", hosts);

    assertThat(first.json().get("unknown").toString()).isEqualTo("[\"feed.known.test\"]");
    assertThat(second.json().get("unknownCount").asInt()).isEqualTo(3);
  }

  @Test
  void neitherALinkNorAReferenceNorARedirectBringsABlockedSiteIn() {
    http.send("PUT /v1/blocks/hidden.test", "");
    rig.submit("https://linking.test/f");
    Parsed links = Results.parsed(rig.nextVisit("linking.test"), "linking.test/f", "a");
    links.setLinks(
        List.of(
            new SourceLink("https://www.hidden.test/feed", "discovered", false),
            new SourceLink("https://hidden.test/map", "discovered", true)));
    rig.answer(links);
    assertThat(rig.awaitDone("linking.test").get("sourceCount").asInt()).isEqualTo(1);
    assertThat(live("hidden.test")).isZero();

    rig.submit("https://linking.test/f");
    Parsed moved = Results.parsed(rig.nextVisit("linking.test"), "linking.test/f", "hidden");
    moved.getFetch().setFinalUrl("https://hidden.test/");
    rig.answer(moved);
    assertThat(rig.awaitDone("linking.test").at("/sources/0/reason").asText()).isEqualTo("blocked");
    assertThat(rig.published("linking.test")).containsExactly("a", "-withdrawn");
  }

  @Test
  void blocksAreListedInPagesAndARestoreBringsBackThoseThatTheBackupLacks() {
    http.send("PUT /v1/blocks/https%3A%2F%2Flate.test%2Ff%3Fa%3D1", "");
    http.send("PUT /v1/blocks/lifted.late.test", "");
    http.send("DELETE /v1/blocks/lifted.late.test", "");
    rig.submit("{\"target\": \"shop.late.test\", \"action\": \"FORGET\", \"block\": true}");
    awaitIntake();
    for (String table : List.of("block", "target", "domain")) {
      rig.sql("delete from " + table + " where domain = 'late.test'");
    }

    rig.call("POST", "/v1/restore");
    rig.awaitAnswer("/v1/restore", state -> !state.get("running").asBoolean());

    List<String> all = rig.call("GET", "/v1/blocks").findValuesAsText("target");
    assertThat(all)
        .filteredOn(target -> target.contains("late.test"))
        .containsExactlyInAnyOrder("late.test/f?a=1", "shop.late.test");
    JsonNode first = rig.call("GET", "/v1/blocks?limit=1");
    JsonNode rest = rig.call("GET", "/v1/blocks?cursor=" + first.get("next").asText());
    assertThat(rest.findValuesAsText("target")).isEqualTo(all.subList(1, all.size()));
  }

  @Test
  void onlyAForgetBlocksAndAListsOwnFieldOfThatNameIsIgnored() {
    assertThat(http.send(SUBMIT + "?block=true", "city.test").status()).isEqualTo(400);

    Answer answer = http.send(SUBMIT, "{\"target\": \"city.test\", \"block\": \"14 B\"}");

    assertThat(answer.json().get("accepted").asInt()).isEqualTo(1);
  }

  private static void awaitIntake() {
    // The counts may be from before the last submission.
    await()
        .during(Duration.ofMillis(600))
        .atMost(Duration.ofMinutes(1))
        .until(() -> rig.call("GET", "/v1/stats").path("submissionBacklog").asLong(1) == 0);
  }

  private static long live(String domain) {
    return rig.count("domain where live and domain = '" + domain + "'");
  }
}
