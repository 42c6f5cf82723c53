package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.SiteResults.harvest;
import static org.sitemeta.index.SiteResults.page;
import static org.sitemeta.index.SiteResults.whole;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;

/** What the brake holds back stays in the profiles too. */
class ProfileBrakeIT {
  private static final String PHONE = "+12077721142";

  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = new Rig(Map.of("sitemeta.refresh.look-again", "1d"));
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @BeforeEach
  void tripTheBrake() {
    rig.sql(
        """
        insert into recent_removals values (extract(epoch from now())::int8 / 60, 1000000)
        on conflict (minute) do update set removals = excluded.removals""");
  }

  @Test
  void aProfileIsEmptiedOnlyByTheRelease() {
    harvest(rig, "left.test", PHONE);

    refetch("left.test", "absent");
    assertThat(summary("left.test")).isEqualTo("1 ok [1 Mill Street]");

    rig.call("POST", "/v1/removals/release");
    assertThat(summary("left.test")).isEqualTo("2 empty []");
    assertThat(rig.count("stale_site where domain = 'left.test'")).isZero();
  }

  @Test
  void aSiteThatComesBackHasNoVersionForTheTimeBetween() {
    harvest(rig, "back.test", PHONE);

    refetch("back.test", "absent");
    harvest(rig, "back.test", PHONE);

    assertThat(summary("back.test")).isEqualTo("1 ok [1 Mill Street]");
    assertThat(rig.count("stale_site where domain = 'back.test'")).isZero();
  }

  @Test
  void aDocumentsPlaceGoesWithTheReleaseButAtOnceWithAForgetOrAnOptOut() {
    harvest(rig, "chain.test", PHONE);
    for (String number : List.of("2", "3", "4")) {
      String key = "chain.test/" + number;
      rig.submit(key);
      rig.answer(page(rig.nextVisit("chain.test"), key, PHONE, number + " Quay"));
      rig.awaitDone("chain.test");
    }

    refetch("chain.test/2", "absent");
    assertThat(summary("chain.test")).isEqualTo("4 ok [1 Mill Street, 2 Quay, 3 Quay, 4 Quay]");

    refetch("chain.test/3", "disallowed");
    assertThat(summary("chain.test")).isEqualTo("5 ok [1 Mill Street, 2 Quay, 4 Quay]");

    rig.submit("{\"target\":\"chain.test/4\",\"action\":\"FORGET\"}");
    rig.awaitAnswer("/v1/profiles/chain.test", each -> each.path("placeCount").asInt() == 2);

    rig.call("POST", "/v1/removals/release");
    assertThat(summary("chain.test")).isEqualTo("7 ok [1 Mill Street]");
    assertThat(rig.count("stale_document")).isZero();
  }

  @Test
  void aHeldDomainsSitesAreStillMadeBarredAndForgotten() {
    harvest(rig, "held.test", PHONE);
    refetch("held.test", "absent");

    for (String site : List.of("a.held.test", "b.held.test")) {
      rig.submit(site);
      Visit visit = rig.nextVisit("held.test");
      rig.answer(whole(visit, "absent", page(visit, site + "/", PHONE, "2 Quay")));
      rig.awaitDone("held.test");
      assertThat(summary(site)).isEqualTo("1 ok [2 Quay]");
    }
    rig.submit("a.held.test");
    rig.answer(whole(rig.nextVisit("held.test"), "disallowed"));
    rig.awaitDone("held.test");
    rig.call("DELETE", "/v1/domains/b.held.test");

    assertThat(summary("a.held.test")).isEqualTo("2 disallowed []");
    assertThat(rig.call("GET", "/v1/profiles/b.held.test").path("status").asInt()).isEqualTo(404);
    assertThat(summary("held.test")).isEqualTo("1 ok [1 Mill Street]");
  }

  @ParameterizedTest
  @CsvSource({
    "one.test, DELETE, /v1/domains/shop.one.test, 1",
    "two.test, PUT, /v1/blocks/shop.two.test, 1",
    "three.test, PUT, /v1/blocks/shop.three.test%2Ffeed, 3",
    "four.test, PUT, /v1/blocks/shop.four.test%2Fsmbmeta.xml, 3"
  })
  void aForgetOrABlockRemovesTheHeldRecordsThatItCoversAndNoOthers(
      String domain, String method, String route, int left) {
    String shop = "shop." + domain;
    harvest(rig, domain, PHONE);
    rig.submit(shop);
    Visit visit = rig.nextVisit(domain);
    Parsed home = page(visit, shop + "/", PHONE, "2 Quay");
    home.setLinks(List.of(new SourceLink("https://" + shop + "/feed", "discovered", false)));
    rig.answer(whole(visit, "absent", home, SiteResults.smbmeta(visit, shop)));
    rig.answer(page(rig.nextVisit(domain), shop + "/feed", PHONE, null));
    rig.awaitDone(domain);
    refetch(domain, "absent");
    rig.submit(shop);
    rig.answer(whole(rig.nextVisit(domain), "absent"));
    rig.awaitDone(domain);
    String ofDomain = " where domain = '" + domain + "'";
    assertThat(rig.count("held_removal" + ofDomain)).isEqualTo(4);

    rig.call(method, route);

    assertThat(rig.count("adjunct" + ofDomain)).isEqualTo(left);
    assertThat(rig.count("held_removal" + ofDomain)).isEqualTo(left);
    assertThat(rig.published(domain)).filteredOn("-forgotten"::equals).hasSize(4 - left);
  }

  private static void refetch(String target, String result) {
    String domain = target.split("/", 2)[0];
    rig.submit(target);
    rig.answer(whole(rig.nextVisit(domain), result));
    rig.awaitDone(domain);
  }

  private static String summary(String site) {
    JsonNode profile = rig.call("GET", "/v1/profiles/" + site);
    return "%s %s %s"
        .formatted(
            profile.path("version"),
            profile.path("state").asText(),
            profile.path("places").findValuesAsText("address"));
  }
}
