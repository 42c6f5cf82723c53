package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.Results;
import org.sitemeta.schemas.Imported;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

class CaptureRulesTest {
  private static final Visit NO_VISIT = new Visit("a.test", 0L, Instant.EPOCH, false, List.of());
  private static final String HOME = "a.test/";
  private static final String FEED = "a.test/feed";

  private DomainFixture fixture = new DomainFixture();

  @Test
  void aHomePageMakesASiteThatIsDoneAndNeverDue() {
    apply(linking(page(HOME, 9, "mill"), FEED, Roles.DISCOVERED));

    assertThat(fixture.stored).containsOnlyKeys(Results.id(HOME, "mill"));
    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.status().getTargets())
        .map(each -> each.getTarget())
        .containsExactly("a.test");
    assertThat(fixture.source("/feed").getReason()).isEqualTo("not-captured");
    assertThat(fixture.source("a.test/").getFetchedAt()).isEqualTo(daysAgo(9));
    assertThat(fixture.nextVisit()).isNull();
  }

  @Test
  void anyOrderGivesTheSameRecordsAndRolesAndASecondImportChangesNothing() {
    List<Supplier<Parsed>> archive =
        new ArrayList<>(
            List.of(
                () -> linking(page(HOME, 9, "old"), "a.test/dropped", Roles.DISCOVERED),
                () ->
                    linking(
                        linking(page(HOME, 5, "new"), FEED, Roles.DISCOVERED),
                        "a.test/contact",
                        Roles.PAGE),
                () -> bare(HOME, 2, "failed"),
                () -> page(FEED, 6, "one", "two"),
                () -> page(FEED, 4),
                () -> page("a.test/contact", 6, "phone"),
                () -> page("a.test/dropped", 9, "kept"),
                () -> page("a.test/gone", 9, "gone"),
                () -> bare("a.test/gone", 3, "absent"),
                () -> page("a.test/smbmeta.xml", 7, "smbmeta")));
    for (int seed = 0; seed < 40; seed++) {
      fixture = new DomainFixture();
      Collections.shuffle(archive, new Random(seed));

      archive.forEach(capture -> apply(capture.get()));

      assertThat(fixture.stored)
          .containsOnlyKeys(
              Results.id(HOME, "new"),
              Results.id("a.test/contact", "phone"),
              Results.id("a.test/dropped", "kept"),
              "smbmeta");
      assertThat(List.of(FEED, "a.test/contact", "a.test/dropped", "a.test/smbmeta.xml"))
          .map(key -> fixture.domain.source(key).role())
          .containsExactly(Roles.DISCOVERED, Roles.PAGE, Roles.DOCUMENT, Roles.SMBMETA);
      assertThat(fixture.nextVisit()).isNull();
      var status = fixture.status();
      int statuses = fixture.statusesSent;
      fixture.now += 1_000;

      archive.forEach(capture -> apply(capture.get()));

      assertThat(fixture.status()).isEqualTo(status);
      assertThat(fixture.statusesSent).isEqualTo(statuses);
    }
  }

  @ParameterizedTest
  @CsvSource({"30, live", "5, captured", "-400, live"})
  void aCaptureReplacesALiveResultOnlyIfItIsNewer(int daysOld, String kept) {
    harvestTenDaysAgo(FEED);
    long due = fixture.nextVisit().dueAt();

    apply(page(FEED, daysOld, "captured"));

    assertThat(fixture.stored).containsOnlyKeys(Results.id(FEED, kept));
    assertThat(fixture.nextVisit().dueAt()).isEqualTo(due);
  }

  @ParameterizedTest
  @CsvSource({
    "a.test, b.test, 3, false",
    "a.test, b.test, 8, true",
    "a.test, b.test, 12, true",
    "a.test, a.test, 3, true",
    "b.test, b.test, 3, true"
  })
  void aRedirectToAnUncapturedPageReplacesOnlyAnEarlierCrawlsPageOfAnotherDomain(
      String pageAt, String redirectTo, int daysOld, boolean pageStays) {
    for (boolean pageFirst : List.of(true, false)) {
      fixture = new DomainFixture();
      Parsed page = page(HOME, 9, "old");
      page.getFetch().setFinalUrl("https://" + pageAt + "/");
      Parsed redirect = bare(HOME, daysOld, "absent");
      redirect.getFetch().setReason("not-captured");
      redirect.getFetch().setFinalUrl("https://" + redirectTo + "/en/");

      (pageFirst ? List.of(page, redirect) : List.of(redirect, page)).forEach(this::apply);

      assertThat(fixture.stored).hasSize(pageStays ? 1 : 0);
    }
  }

  @Test
  void aTruncatedOrFailedCaptureTakesNothingFromALiveResult() {
    harvestTenDaysAgo(FEED);
    Parsed truncated = page(FEED, 1, "start");
    truncated.getFetch().getImported().setTruncated(true);

    apply(truncated);
    apply(bare(FEED, 1, "failed"));

    assertThat(fixture.stored).containsOnlyKeys(Results.id(FEED, "live"));
    assertThat(fixture.source("/feed").getOutcome()).isEqualTo("parsed");
  }

  @Test
  void aTruncatedCaptureRetiresNoLinkOfALiveSourceEvenAfterAWholeCapture() {
    fixture.now = daysAgo(10).toEpochMilli();
    fixture.submit("https://a.test/list");
    fixture.visit((visit, asked) -> linking(Results.parsed(visit, asked), FEED, Roles.DISCOVERED));
    fixture.visit((visit, asked) -> Results.parsed(visit, asked, "live"));
    fixture.now = DomainFixture.START.toEpochMilli();

    for (int daysOld : new int[] {5, 3}) {
      Parsed truncated = page("a.test/list", daysOld);
      truncated.getFetch().getImported().setTruncated(true);
      apply(truncated);

      assertThat(fixture.stored).containsOnlyKeys(Results.id(FEED, "live"));
      apply(linking(page("a.test/list", daysOld - 1), FEED, Roles.DISCOVERED));
    }
  }

  @Test
  void aLiveContactPageIsNotReplacedByACaptureButGoesWithIts404() {
    String contact = "a.test/contact";
    harvestSiteTenDaysAgo(contact, Roles.PAGE);

    apply(page(contact, 5, "captured"));
    assertThat(fixture.stored).containsOnlyKeys(Results.id(contact, "live"));

    apply(bare(contact, 4, "absent"));
    assertThat(fixture.source("/contact").getOutcome()).isEqualTo("absent");
  }

  @Test
  void aLiveSitesFeedGoesWithItsLinkHoweverOftenItWasImported() {
    harvestSiteTenDaysAgo(FEED, Roles.DISCOVERED);

    List.of(5, 5, 4).forEach(daysOld -> apply(page(FEED, daysOld, "day" + daysOld)));

    assertThat(fixture.stored).containsOnlyKeys(Results.id(FEED, "day4"));
    assertThat(fixture.domain.target(FEED)).isNull();
    apply(page(HOME, 1, "home"));
    assertThat(fixture.domain.source(FEED)).isNull();
  }

  @Test
  void harvestingAgainLeavesOutDocumentsThatWereOnlyImported() {
    List.of(HOME, FEED, "a.test/page").forEach(key -> apply(page(key, 1, "item")));
    fixture.submit("https://" + FEED);

    assertThat(fixture.domain.targets().all())
        .filteredOn(SubmittedTarget::isResubmittable)
        .map(SubmittedTarget::key)
        .containsExactlyInAnyOrder("a.test", FEED);
  }

  @Test
  void aSiteThatHasBarredUsStaysEmptyWhateverAnotherCrawlerGot() {
    fixture.submit("a.test");
    fixture.visit((visit, source) -> Results.bare(visit, source, "disallowed"));
    fixture.now += Duration.ofDays(1).toMillis();

    apply(page(HOME, -1, "home"));
    apply(page(FEED, -1, "item"));

    assertThat(fixture.stored).isEmpty();
  }

  @Test
  void refreshFetchesWhatIsMissingOrStaleAndLeavesTheDomainDone() {
    apply(linking(page(HOME, 0, "mill"), FEED, Roles.DISCOVERED));
    Parsed again = page(HOME, 0, "mill");
    again.getFetch().getImported().setRefresh(true);

    apply(again);

    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.issueVisit().getSources())
        .map(VisitSource::getSource)
        .containsExactlyInAnyOrder("a.test/smbmeta.xml", "a.test/site.idx", FEED);
    assertThat(fixture.waitOf("a.test/").toMillis()).isEqualTo(fixture.policy.firstInterval());
  }

  @Test
  void aSubmissionOnlyIfNewKeepsTheRefreshesOfAnImport() {
    Parsed home = page(HOME, 0, "mill");
    home.getFetch().getImported().setRefresh(true);
    apply(home);

    fixture.submit(
        "a.test",
        fixture.stamp(),
        options -> {
          options.setRefresh(false);
          options.setOnlyIfNew(true);
        });

    assertThat(fixture.domain.source(HOME).isKeptCurrent()).isTrue();
  }

  @Test
  void thePagesOfACapturedSitemapAreNotFetched() {
    Parsed sitemap = linking(page("a.test/sitemap.xml", 1), "a.test/listed", Roles.LISTED);
    sitemap.setFormat("sitemap");

    apply(sitemap);

    assertThat(fixture.source("/sitemap.xml").getOutcome()).isEqualTo("parsed");
    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.nextVisit()).isNull();
  }

  @Test
  void aLinkToAnotherDomainIsNotPassedOn() {
    Parsed list = page(FEED, 1, "item");
    list.setLinks(List.of(new SourceLink("https://b.test/feed", Roles.DISCOVERED, true)));

    apply(list);

    assertThat(fixture.linkChanges).isEmpty();
  }

  @Test
  void linksThatWaitedForRoomAreNotFetchedEither() {
    fixture = new DomainFixture(Map.of("sitemeta.max-discovered-sources", "1"));
    apply(linking(page("a.test/first", 1, "item"), "a.test/one", Roles.DISCOVERED));
    apply(linking(page("a.test/second", 1, "item"), "a.test/two", Roles.DISCOVERED));
    assertThat(fixture.domain.source("a.test/two")).isNull();

    fixture.forget("https://a.test/first", fixture.stamp());

    assertThat(fixture.source("/two").getReason()).isEqualTo("not-captured");
    assertThat(fixture.nextVisit()).isNull();
  }

  @Test
  void aSubdomainsSmbmetaFileDoesNotWaitForAFetchOfTheApex() {
    apply(
        linking(
            page("shop.a.test/smbmeta.xml", 1, "smbmeta"), "a.test/smbmeta.xml", Roles.SMBMETA));

    assertThat(fixture.stored).containsOnlyKeys("smbmeta");
    assertThat(fixture.nextVisit()).isNull();
  }

  @Test
  void aSubmissionThatWaitsAlsoFetchesWhatACaptureLinksTo() {
    fixture.submit("a.test", fixture.stamp(), options -> options.setRefresh(false));

    apply(linking(page(HOME, 1, "mill"), FEED, Roles.DISCOVERED));

    assertThat(fixture.status().getState()).isEqualTo("pending");
    assertThat(fixture.issueVisit().getSources()).map(VisitSource::getSource).contains(HOME, FEED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.test", "shop.a.test"})
  void forgettingASiteRemovesItsImportedPagesAndKeepsThemOutUntilItIsSubmitted(String site) {
    Runnable importSite =
        () -> {
          apply(page(site + "/", -1, "home"));
          apply(page(site + "/page", -1, "page"));
        };
    importSite.run();

    fixture.forget(site, fixture.stamp());
    fixture.now += Duration.ofDays(2).toMillis();
    importSite.run();

    assertThat(fixture.stored).isEmpty();
    assertThat(fixture.domain.isLive()).isFalse();

    fixture.submit(site);
    importSite.run();

    assertThat(fixture.stored).hasSize(2);
  }

  @Test
  void aBlockedOrForgottenDocumentStaysOutAndTheRestOfItsSiteComesIn() {
    fixture.forget("https://a.test/forgotten", fixture.stamp());
    Target blocked = Target.parse("https://a.test/blocked");
    new BlockRules(fixture.policy)
        .block(fixture.domain, blocked, fixture.stamp(), fixture, fixture.now);

    List.of("", "forgotten", "blocked").forEach(path -> apply(page(HOME + path, 1, "item")));

    assertThat(fixture.stored).containsOnlyKeys(Results.id(HOME, "item"));
    assertThat(fixture.status().getSources()).map(SourceStatus::getUrl).hasSize(3);
  }

  private void harvestTenDaysAgo(String source) {
    fixture.now = daysAgo(10).toEpochMilli();
    fixture.submit("https://" + source);
    fixture.visit((visit, asked) -> Results.parsed(visit, asked, "live"));
    fixture.now = DomainFixture.START.toEpochMilli();
  }

  private void harvestSiteTenDaysAgo(String linked, String role) {
    fixture.now = daysAgo(10).toEpochMilli();
    fixture.submit("a.test");
    fixture.visit(
        (visit, asked) ->
            asked.equals(HOME)
                ? linking(Results.parsed(visit, asked), linked, role)
                : Results.bare(visit, asked, "absent"));
    fixture.visit((visit, asked) -> Results.parsed(visit, asked, "live"));
    fixture.now = DomainFixture.START.toEpochMilli();
  }

  private void apply(Parsed capture) {
    new ResultRules(fixture.policy)
        .apply(fixture.domain, capture, capture.getAdjuncts(), fixture, fixture.now);
    fixture.save();
  }

  private static Parsed page(String source, int daysOld, String... items) {
    return captured(Results.parsed(NO_VISIT, source, items), daysOld);
  }

  private static Parsed bare(String source, int daysOld, String result) {
    return captured(Results.bare(NO_VISIT, source, result), daysOld);
  }

  private static Parsed captured(Parsed result, int daysOld) {
    result.getFetch().setUrl("https://" + result.getFetch().getSource());
    result.getFetch().setFetchedAt(daysAgo(daysOld));
    result.getFetch().setImported(new Imported(false, false));
    return result;
  }

  private static Parsed linking(Parsed result, String source, String role) {
    List<SourceLink> links = new ArrayList<>(result.getLinks());
    links.add(new SourceLink("https://" + source, role, false));
    result.setLinks(links);
    return result;
  }

  private static Instant daysAgo(int days) {
    return DomainFixture.START.minus(Duration.ofDays(days));
  }
}
