package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.index.SiteResults.harvest;
import static org.sitemeta.index.SiteResults.page;
import static org.sitemeta.index.SiteResults.whole;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.index.ingest.SubmissionIntake;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;
import org.sitemeta.testing.TopicReader;

/** Profiles follow the results that are stored: in their table, their history and their topic. */
class ProfilesIT {
  private static final String OLD = "+12077721142";
  private static final String NEW = "+12077721199";

  private static Rig rig;
  private static TopicReader topic;

  @BeforeAll
  static void start() {
    rig = new Rig(Map.of());
    topic = new TopicReader(rig.settings, "profiles");
  }

  @AfterAll
  static void stop() {
    topic.close();
    rig.close();
  }

  @Test
  void theFirstVersionWaitsForTheSitesOwnPagesAndAPhoneChangedOnBothGivesOneMore() {
    rig.submit("{\"target\":\"www.pages.test\",\"reference\":\"crm-1\"}");
    Visit first = rig.nextVisit("pages.test");
    rig.answer(whole(first, "absent", page(first, "pages.test/", OLD, null, "pages.test/contact")));
    Visit second = rig.nextVisit("pages.test");
    assertThat(profile("pages.test").path("status").asInt()).isEqualTo(404);
    rig.answer(page(second, "pages.test/contact", OLD, "1 Mill Street"));
    rig.awaitDone("pages.test");

    JsonNode made = profile("pages.test");
    assertThat(made.get("version").asInt()).isEqualTo(1);
    assertThat(made.get("changes")).isEmpty();
    assertThat(made.at("/references/0").asText()).isEqualTo("crm-1");
    assertThat(made.at("/places/0/address").asText()).isEqualTo("1 Mill Street");
    assertThat(published("pages.test")).containsExactly("1 ok");

    rig.submit("pages.test");
    Visit again = rig.nextVisit("pages.test");
    rig.answer(page(again, "pages.test/", NEW, null, "pages.test/contact"));
    rig.awaitAnswer("/v1/domains/pages.test/adjuncts", all -> all.toString().contains(NEW));
    rig.answer(whole(again, "absent", page(again, "pages.test/contact", NEW, "1 Mill Street")));
    rig.awaitDone("pages.test");

    assertThat(published("pages.test")).containsExactly("1 ok", "2 ok");
    assertThat(profile("pages.test").get("changes").toString())
        .contains("{\"field\":\"phones\",\"before\":\"%s\",\"after\":\"%s\"}".formatted(OLD, NEW));
  }

  @Test
  void aChangeIsNotLostWhenTheVisitsLastResultChangesNothing() {
    harvest(rig, "late.test", OLD);
    harvest(rig, "late.test", OLD);
    assertThat(published("late.test")).containsExactly("1 ok");

    rig.submit("late.test");
    Visit visit = rig.nextVisit("late.test");
    rig.answer(page(visit, "late.test/", NEW, "1 Mill Street"));
    rig.awaitAnswer("/v1/domains/late.test/adjuncts", all -> all.toString().contains(NEW));
    rig.answer(whole(visit, "absent"));
    rig.awaitDone("late.test");

    assertThat(profile("late.test").at("/phones/0").asText()).isEqualTo(NEW);
    assertThat(rig.count("stale_site where domain = 'late.test'")).isZero();
  }

  @Test
  void aNewReferenceIsANewVersionAlsoWithoutAFetch() {
    harvest(rig, "refs.test", OLD);

    rig.submit("{\"target\":\"refs.test\",\"reference\":\"b\",\"onlyIfNew\":true}");
    rig.awaitAnswer("/v1/profiles/refs.test", each -> each.path("version").asInt() == 2);
    rig.submit("{\"target\":\"refs.test\",\"reference\":\"a\"}");
    Visit visit = rig.nextVisit("refs.test");
    rig.answer(whole(visit, "absent", page(visit, "refs.test/", OLD, "1 Mill Street")));

    JsonNode last =
        rig.awaitAnswer("/v1/profiles/refs.test", each -> each.path("version").asInt() == 3);
    assertThat(last.get("references").toString()).isEqualTo("[\"a\",\"b\"]");
  }

  @Test
  void forgettingErasesHistoryAndPlacesAndTheVersionsCountOn() {
    harvest(rig, "gone.test", OLD);
    harvest(rig, "gone.test", NEW);
    assertThat(rig.count("place where site = 'gone.test'")).isEqualTo(1);

    rig.call("DELETE", "/v1/domains/gone.test");

    assertThat(profile("gone.test").path("status").asInt()).isEqualTo(404);
    assertThat(changes("gone.test")).containsExactly("3 forgotten []");
    assertThat(rig.count("place where site = 'gone.test'")).isZero();
    assertThat(rig.count("profile p where site = 'gone.test' and p::text ~ 'Mill|772'")).isZero();
    assertThat(published("gone.test")).endsWith("3 null");
    assertThat(topic.latest()).doesNotContainKey("gone.test");

    harvest(rig, "gone.test", OLD);
    assertThat(changes("gone.test")).containsExactly("3 forgotten []", "4 null []");
  }

  @Test
  void aSiteThatIsForgottenAndSubmittedInOneMessageIsErasedAllTheSame() {
    harvest(rig, "back.test", OLD);

    rig.submit("{\"target\":\"back.test\",\"action\":\"FORGET\"}\n{\"target\":\"back.test\"}");
    rig.nextVisit("back.test");

    assertThat(changes("back.test")).containsExactly("2 forgotten []");
  }

  @Test
  void beingBarredByRobotsTxtErasesHistoryAndPlaces() {
    harvest(rig, "barred.test", OLD);
    harvest(rig, "barred.test", NEW);

    rig.submit("barred.test");
    rig.answer(whole(rig.nextVisit("barred.test"), "disallowed"));
    rig.awaitDone("barred.test");

    assertThat(profile("barred.test").toString()).doesNotContain("Mill", NEW, OLD);
    assertThat(changes("barred.test")).containsExactly("3 disallowed []");
    assertThat(rig.count("place where site = 'barred.test'")).isZero();
    assertThat(published("barred.test")).endsWith("3 disallowed");
  }

  @Test
  void eachHostOfADomainIsASiteOnTheDomainsPartitionAndIsForgottenAlone() {
    rig.submit("two.test\nshop.two.test:8080");
    Visit visit = rig.nextVisit("two.test");
    rig.answer(
        whole(
            visit,
            "absent",
            page(visit, "two.test/", OLD, null),
            page(visit, "shop.two.test:8080/", NEW, null)));
    rig.awaitDone("two.test");

    assertThat(profile("two.test").get("phones").toString()).isEqualTo("[\"" + OLD + "\"]");
    assertThat(profile("shop.two.test").get("phones").toString()).isEqualTo("[\"" + NEW + "\"]");

    rig.call("DELETE", "/v1/domains/shop.two.test:8080");
    assertThat(published("shop.two.test")).endsWith("2 null");
    assertThat(published("two.test")).containsExactly("1 ok");
    assertThat(topic.all())
        .filteredOn(message -> message.key().endsWith("two.test"))
        .allMatch(message -> message.partition() == Topic.partitionOf("two.test", 2));
  }

  @Test
  void aSiteAmongManyOfOneDomainHasItsProfileAsSoonAsItsOwnResultsAreIn() {
    rig.submit(
        String.join("\n", IntStream.range(0, 30).mapToObj(n -> "s" + n + ".many.test").toList()));
    Visit visit = rig.nextVisit("many.test");
    rig.answer(
        page(visit, "s0.many.test/", OLD, null),
        Results.bare(visit, "s0.many.test/smbmeta.xml", "absent"),
        Results.bare(visit, "s0.many.test/site.idx", "absent"),
        page(visit, "s1.many.test/", NEW, null));

    rig.awaitAnswer("/v1/profiles/s0.many.test", each -> each.path("version").asInt() == 1);
    assertThat(profile("s1.many.test").path("status").asInt()).isEqualTo(404);
  }

  @Test
  void documentsAloneMakeNoSiteButGiveTheirHostsSiteItsPlacesInOneVersion() {
    List<String> branches = IntStream.range(0, 25).mapToObj(n -> "chain.test/b/" + n).toList();
    rig.submit(branches.get(0));
    answerBranches();
    rig.awaitDone("chain.test");
    assertThat(profile("chain.test").path("status").asInt()).isEqualTo(404);
    assertThat(rig.call("GET", "/v1/places?site=chain.test").get("items")).isEmpty();
    harvest(rig, "chain.test", OLD);
    assertThat(profile("chain.test").get("placeCount").asInt()).isEqualTo(2);

    rig.submit(String.join("\n", branches.subList(1, 25)));
    answerBranches();
    answerBranches();
    rig.awaitDone("chain.test");
    JsonNode chain = profile("chain.test");
    assertThat(chain.get("version").asInt()).isEqualTo(2);
    assertThat(chain.get("placeCount").asInt()).isEqualTo(26);
    assertThat(chain.at("/places/0/address").asText()).isEqualTo("1 Mill Street");
    assertThat(chain.get("phones").toString()).doesNotContain(NEW);

    rig.submit("{\"target\":\"chain.test/b/7\",\"action\":\"FORGET\"}");
    JsonNode fewer =
        rig.awaitAnswer("/v1/profiles/chain.test", each -> each.path("version").asInt() == 3);
    assertThat(fewer.get("placeCount").asInt()).isEqualTo(25);
    assertThat(fewer.at("/changes/0/before").asText()).contains("107 Branch Road");
    assertThat(rig.call("GET", "/v1/places?site=chain.test").get("items")).hasSize(25);

    rig.call("DELETE", "/v1/domains/chain.test");
    for (String table : List.of("place", "source_place", "merged_site", "place_change")) {
      assertThat(rig.count(table + " where site = 'chain.test'")).as(table).isZero();
    }
  }

  @Test
  void aSubmittedSitemapMakesItsHostASiteWhosePlacesFollowItsPages() {
    String map = "https://listed.test/sitemap.xml";
    rig.submit(map);
    answerSitemap("listed.test", "listed.test", "listed.test/1", "shops.listed.test/2");
    Visit visit = rig.nextVisit("listed.test");
    rig.answer(
        page(visit, "listed.test/1", OLD, "1 Branch Road"),
        page(visit, "shops.listed.test/2", OLD, "2 Branch Road"));
    rig.awaitDone("listed.test");
    JsonNode first = profile("listed.test");
    assertThat(Stream.of("version", "state", "placeCount").map(field -> first.get(field).asText()))
        .containsExactly("1", "ok", "2");

    rig.submit(map);
    answerSitemap("listed.test", "listed.test", "listed.test/1");
    JsonNode fewer =
        rig.awaitAnswer("/v1/profiles/listed.test", each -> each.path("version").asInt() == 2);
    assertThat(fewer.get("placeCount").asInt()).isEqualTo(1);
    assertThat(fewer.get("changes").toString()).contains("2 Branch Road");

    rig.submit("{\"target\":\"" + map + "\",\"action\":\"FORGET\"}");
    rig.awaitAnswer("/v1/profiles/listed.test", each -> each.path("status").asInt() == 404);
  }

  @Test
  void theBranchesThatAreFoundFirstAreNoOpeningsAndALaterOneIs() {
    String site = "found.test";
    harvest(rig, site, OLD);
    harvestPages(site, "1", "2");
    assertThat(profile(site).get("changes").toString())
        .isEqualTo("[{\"field\":\"placeCount\",\"before\":\"1\",\"after\":\"3\"}]");

    rig.submit("https://found.test/sitemap.xml");
    answerSitemap(site, site, "found.test/1", "found.test/2", "found.test/3");
    rig.answer(page(rig.nextVisit(site), "found.test/3", OLD, "3 Branch Road"));
    rig.awaitDone(site);
    assertThat(profile(site).at("/changes/0/after").asText())
        .contains("3 Branch Road")
        .doesNotContain("2 Branch Road");
  }

  @Test
  void forgettingASiteThatIsKnownOnlyByItsSitemapErasesIt() {
    String site = "shop.mapped.test";
    harvestBySitemap("mapped.test", site);

    rig.submit("{\"target\":\"" + site + "\",\"action\":\"FORGET\"}");

    rig.awaitAnswer("/v1/profiles/" + site, each -> each.path("status").asInt() == 404);
    assertThat(changes(site)).containsExactly("2 forgotten []");
    assertThat(rig.count("place where site = '" + site + "'")).isZero();
  }

  @Test
  void aForgottenHostGetsAProfileFromALaterSitemapAndKeepsItWhenTheForgetIsReplayed() {
    String site = "shop.later.test";
    rig.call("DELETE", "/v1/domains/" + site);

    harvestBySitemap("later.test", site);
    replayFirstSubmissionOf("later.test");

    assertThat(profile(site).path("placeCount").asInt()).isEqualTo(1);
  }

  @Test
  void aForgottenHostGetsItsPlacesBackWhenItsUnchangedSitemapIsSubmittedAgain() {
    String site = "shop.anew.test";
    harvestBySitemap("anew.test", site);
    rig.call("DELETE", "/v1/domains/" + site);

    rig.submit("https://" + site + "/sitemap.xml");
    answerSitemap("anew.test", site, site + "/1");
    rig.awaitDone("anew.test");

    assertThat(profile(site).path("placeCount").asInt()).isEqualTo(1);
  }

  @Test
  void beingBarredErasesASiteThatIsKnownOnlyByItsSitemap() {
    String site = "closed.test";
    harvestBySitemap(site, site);

    rig.submit("https://closed.test/sitemap.xml");
    rig.answer(Results.bare(rig.nextVisit(site), "closed.test/sitemap.xml", "disallowed"));

    JsonNode barred =
        rig.awaitAnswer("/v1/profiles/" + site, each -> each.path("version").asInt() == 2);
    assertThat(barred.get("state").asText()).isEqualTo("disallowed");
    assertThat(barred.toString()).doesNotContain("Branch Road");
    assertThat(changes(site)).containsExactly("2 disallowed []");
    assertThat(rig.count("place where site = 'closed.test'")).isZero();
  }

  @Test
  void blockingAHostErasesTheProfileThatItHasFromAnotherPort() {
    harvest(rig, "port.test", OLD);
    rig.submit("shop.port.test:8443");
    Visit visit = rig.nextVisit("port.test");
    rig.answer(whole(visit, "absent", page(visit, "shop.port.test:8443/", OLD, "2 Shop Lane")));
    rig.awaitDone("port.test");

    rig.call("PUT", "/v1/blocks/shop.port.test");

    assertThat(changes("shop.port.test")).containsExactly("2 forgotten []");
    assertThat(profile("shop.port.test").path("status").asInt()).isEqualTo(404);
    assertThat(rig.count("place where site = 'shop.port.test'")).isZero();
    assertThat(published("port.test")).containsExactly("1 ok");
  }

  @Test
  void aDomainWithThousandsOfSitesIsForgotten() {
    String targets = "target where domain = 'huge.test'";
    rig.submit(
        String.join(
            "\n", IntStream.range(0, 2_500).mapToObj(n -> "s" + n + ".huge.test").toList()));
    await().atMost(Duration.ofMinutes(1)).until(() -> rig.count(targets) == 2_500);

    rig.call("DELETE", "/v1/domains/huge.test");

    assertThat(rig.count(targets)).isZero();
    assertThat(rig.count("stale_site where domain = 'huge.test'")).isZero();
  }

  @Test
  void aSubmittedDocumentThatBecomesAWellKnownFileLeavesNoOldAddressBehind() {
    String file = "both.test/smbmeta.xml";
    rig.submit(file);
    rig.answer(page(rig.nextVisit("both.test"), file, OLD, "9 Old Road"));
    rig.awaitDone("both.test");

    rig.submit("both.test");
    Visit visit = rig.nextVisit("both.test");
    rig.answer(whole(visit, "absent", page(visit, file, OLD, "1 Mill Street")));
    rig.awaitDone("both.test");

    assertThat(profile("both.test").get("places").findValuesAsText("address"))
        .containsExactly("1 Mill Street");
  }

  @Test
  void aSitesOwnPageStillFillsItsProfileWhenItIsSubmittedToo() {
    String contact = "own.test/contact";
    rig.submit("own.test");
    Visit home = rig.nextVisit("own.test");
    rig.answer(whole(home, "absent", page(home, "own.test/", null, null, contact)));
    rig.answer(page(rig.nextVisit("own.test"), contact, OLD, "1 Mill Street"));
    rig.awaitDone("own.test");

    for (String phone : List.of(OLD, NEW)) {
      rig.submit(contact);
      rig.answer(page(rig.nextVisit("own.test"), contact, phone, "1 Mill Street"));
      rig.awaitDone("own.test");
      assertThat(profile("own.test").get("phones").toString()).isEqualTo("[\"" + phone + "\"]");
    }
    assertThat(published("own.test")).containsExactly("1 ok", "2 ok");
  }

  @Test
  void pagesThatRepeatAPlaceGiveItOnceAndRewriteNothingWhenOnlyTheirTextChanges() {
    harvest(rig, "same.test", OLD);
    List<String> pages = IntStream.range(0, 12).mapToObj(n -> "same.test/p/" + n).toList();
    String rows = "source_place where site = 'same.test' and source <> 'same.test/'";
    for (String title : List.of("first", "second")) {
      rig.submit(String.join("\n", pages));
      Visit visit = rig.nextVisit("same.test");
      for (String key : pages) {
        Parsed result = page(visit, key, NEW, "5 Quay Street");
        result.setAdjuncts(
            List.of(
                result.getAdjuncts().get(0),
                Results.adjunct(visit, key, "text", "json-ld", "article", title)));
        rig.answer(result);
      }
      rig.awaitDone("same.test");
      rig.sql("create table if not exists first_rows as select xmin::text as writer from " + rows);
    }

    assertThat(rig.count(rows + " and xmin::text in (table first_rows)")).isEqualTo(12);
    assertThat(profile("same.test").get("places").findValuesAsText("address"))
        .containsExactly("1 Mill Street", "5 Quay Street");
  }

  @Test
  void theBackfillGivesASiteWithoutAProfileItsOwnAndLeavesTheOthersAlone() {
    harvest(rig, "old.test", OLD);
    harvest(rig, "current.test", OLD);
    published("old.test");
    rig.sql(
        """
        delete from profile where site = 'old.test'; delete from place where site = 'old.test';
        insert into counter values ('profiles:ok', 99, -1);
        insert into profile_backfill values ('')""");

    rig.awaitAnswer("/v1/profiles/old.test", each -> each.path("placeCount").asInt() == 1);
    rig.awaitAnswer(
        "/v1/stats",
        stats ->
            !stats.get("backfillingProfiles").asBoolean()
                && stats.get("profiles").asLong() == rig.count("profiles"));
    assertThat(published("current.test")).containsExactly("1 ok");
  }

  @Test
  void historyExpiresAndTheProfileStays() {
    harvest(rig, "aged.test", OLD);
    harvest(rig, "aged.test", NEW);
    rig.sql(
        "update profile_change set changed_at = now() - interval '366 days'"
            + " where site = 'aged.test' and version = 1");

    rig.awaitAnswer("/v1/profiles/aged.test/history", page -> page.get("items").size() == 1);

    assertThat(profile("aged.test").get("version").asInt()).isEqualTo(2);
  }

  @Test
  void whereOnlyNeededPagesAreWantedTheyComeOneByOneUntilThereIsAPhoneAndAnAddress() {
    try (Rig sparing = new Rig(Map.of("sitemeta.pages-until-complete", "true"))) {
      sparing.submit("few.test\nnone.test");
      Visit none = sparing.nextVisit("none.test");
      sparing.answer(
          whole(none, "absent", page(none, "none.test/", OLD, "1 Mill Street", "none.test/a")));
      Visit home = sparing.nextVisit("few.test");
      String[] pages = {"few.test/a", "few.test/b", "few.test/c"};
      sparing.answer(whole(home, "absent", page(home, "few.test/", OLD, null, pages)));
      for (String street : new String[] {null, "1 Mill Street"}) {
        Visit visit = sparing.nextVisit("few.test");
        assertThat(visit.getSources()).hasSize(1);
        sparing.answer(page(visit, visit.getSources().get(0).getSource(), null, street));
      }

      for (String site : List.of("few.test", "none.test")) {
        assertThat(sparing.awaitDone(site).findValuesAsText("reason"))
            .containsOnlyOnce("profile-complete");
        JsonNode profile = sparing.call("GET", "/v1/profiles/" + site);
        assertThat(profile.get("version").asInt()).isEqualTo(1);
        assertThat(profile.get("placeCount").asInt()).isEqualTo(1);
      }
    }
  }

  @Test
  void afterARestoreTheTopicEqualsTheTableAndNeitherVersionsNorCursorsGoBack() {
    List<String> tables =
        List.of("domain", "target", "source", "adjunct", "counter", "profile", "profile_change");
    try (Rig restored = new Rig(Map.of());
        TopicReader profiles = new TopicReader(restored.settings, "profiles")) {
      harvest(restored, "kept.test", OLD);
      tables.forEach(name -> restored.sql("create table old_%1$s as table %1$s".formatted(name)));
      // As after an earlier restore of the same backup, a minute ago.
      restored.sql(
          """
          select setval('profile_change_position',
            1000000002 + ((extract(epoch from now())::int8 - 60) / 16 << 32))""");
      harvest(restored, "kept.test", NEW);
      harvest(restored, "later.test", NEW);
      restored.awaitPublished("profile_outbox");
      String cursor = restored.call("GET", "/v1/changes").get("next").asText();
      restored.awaitAnswer("/v1/stats", stats -> stats.path("submissionBacklog").asInt(-1) == 0);
      restored.sql(
          tables.stream()
              .map("delete from %1$s; insert into %1$s table old_%1$s;"::formatted)
              .reduce("select setval('profile_change_position', 2);", String::concat));

      restored.call("POST", "/v1/restore");
      restored.awaitAnswer("/v1/restore", state -> !state.path("running").asBoolean());
      restored.awaitPublished("profile_outbox");

      assertThat(profiles.latest()).containsOnlyKeys("kept.test");
      Profile kept =
          Codec.profiles(BundledSchemas.INSTANCE).decode(profiles.latest().get("kept.test"));
      assertThat(kept.getPhones()).containsExactly(OLD);
      assertThat(kept.getVersion()).isGreaterThan(2);
      Visit visit = restored.nextVisit("later.test");
      restored.answer(whole(visit, "absent", page(visit, "later.test/", OLD, null)));
      restored.awaitDone("later.test");
      JsonNode next = restored.call("GET", "/v1/changes?cursor=" + cursor).at("/items/0");
      assertThat(next.get("site").asText()).isEqualTo("later.test");
      assertThat(next.get("version").asLong()).isGreaterThan(2);
    }
  }

  private static void replayFirstSubmissionOf(String domain) {
    try (TopicReader submissions = new TopicReader(rig.settings, "submissions")) {
      ConsumerRecord<String, byte[]> first =
          submissions.all().stream()
              .filter(each -> domain.equals(each.key()))
              .findFirst()
              .orElseThrow();
      ConsumerRecord<byte[], byte[]> again =
          new ConsumerRecord<>(
              first.topic(),
              first.partition(),
              first.offset(),
              first.timestamp(),
              first.timestampType(),
              0,
              0,
              null,
              first.value(),
              first.headers(),
              first.leaderEpoch());
      rig.bean(SubmissionIntake.class).replay(List.of(again));
    }
  }

  private static void harvestBySitemap(String domain, String host) {
    rig.submit("https://" + host + "/sitemap.xml");
    answerSitemap(domain, host, host + "/1");
    rig.answer(page(rig.nextVisit(domain), host + "/1", OLD, "1 Branch Road"));
    rig.awaitDone(domain);
    assertThat(profile(host).get("placeCount").asInt()).isEqualTo(1);
  }

  private static void harvestPages(String site, String... numbers) {
    rig.submit("https://" + site + "/sitemap.xml");
    answerSitemap(site, site, Stream.of(numbers).map(n -> site + "/" + n).toArray(String[]::new));
    Visit visit = rig.nextVisit(site);
    Stream.of(numbers)
        .forEach(n -> rig.answer(page(visit, site + "/" + n, OLD, n + " Branch Road")));
    rig.awaitDone(site);
  }

  /** Answers with one part for each page. */
  private static void answerSitemap(String domain, String host, String... pages) {
    Visit visit = rig.nextVisit(domain);
    for (int i = 0; i < pages.length; i++) {
      Parsed part = Results.read(visit, host + "/sitemap.xml", "parsed");
      part.setFormat("sitemap");
      part.setAttempt(1);
      part.setPart(i);
      part.setParts(pages.length);
      part.setLinks(
          List.of(
              new SourceLink(
                  "https://" + pages[i], Roles.LISTED, false, Instant.EPOCH, null, false)));
      rig.answer(part);
    }
  }

  private static void answerBranches() {
    Visit visit = rig.nextVisit("chain.test");
    rig.answer(
        visit.getSources().stream()
            .map(asked -> asked.getSource())
            .map(
                key -> {
                  int number = 100 + Integer.parseInt(key.substring(key.lastIndexOf('/') + 1));
                  return page(visit, key, NEW, number + " Branch Road");
                })
            .toArray(Parsed[]::new));
  }

  private static JsonNode profile(String site) {
    return rig.call("GET", "/v1/profiles/" + site);
  }

  /** Returns the version, the erasure and the changes of each of a site's entries. */
  private static List<String> changes(String site) {
    List<String> entries = new ArrayList<>();
    for (JsonNode entry : rig.call("GET", "/v1/changes").get("items")) {
      if (entry.get("site").asText().equals(site)) {
        entries.add(
            entry.get("version") + " " + entry.get("erased").asText() + " " + entry.get("changes"));
      }
    }
    return entries;
  }

  /** Waits until the outbox is empty, and returns the version and state of a site's messages. */
  private static List<String> published(String site) {
    rig.awaitPublished("profile_outbox");
    List<String> seen = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> message : topic.all()) {
      if (message.key().equals(site)) {
        seen.add(Rig.header(message, "version") + " " + Rig.header(message, "state"));
      }
    }
    return seen;
  }
}
