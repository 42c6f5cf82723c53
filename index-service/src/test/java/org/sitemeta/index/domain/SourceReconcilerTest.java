package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;
import static org.sitemeta.index.Results.read;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;

class SourceReconcilerTest {
  private static final String APEX = "a.test/smbmeta.xml";
  private static final String SHOP = "shop.a.test/smbmeta.xml";

  private final DomainFixture fixture =
      new DomainFixture(Map.of("sitemeta.max-discovered-sources", "3"));

  @Test
  void aSubmissionWaitsForWhatItLeadsToEvenOnAnotherHost() {
    fixture.submit("https://a.test/list");
    fixture.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://cdn.test/feed"));
    assertThat(fixture.status().getState()).isEqualTo("pending");

    fixture.visit((visit, source) -> parsed(visit, source, "y"));
    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.source("cdn.test/feed").getAdjunctCount()).isEqualTo(1);
    assertThat(fixture.statusesSent).isEqualTo(1);
  }

  @Test
  void aDiscoveredSourceOutlivesAFailedOrUnchangedParentAndRetiresWithItsCycle() {
    fixture.submit("https://a.test/list");
    fixture.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://a.test/one"));
    fixture.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://a.test/two"));
    fixture.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://a.test/one"));
    fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    fixture.visit((visit, source) -> bare(visit, source, "failed"));
    assertThat(fixture.stored).hasSize(3);

    fixture.submit("https://a.test/list");
    fixture.visit(
        (visit, source) ->
            source.endsWith("list")
                ? parsed(visit, source, "x")
                : bare(visit, source, "not-modified"));

    assertThat(fixture.removals).containsExactly(RemovalReason.RETIRED, RemovalReason.RETIRED);
    assertThat(fixture.status().getSourceCount()).isEqualTo(1);
    assertThat(fixture.status().getState()).isEqualTo("done");
  }

  @Test
  void aPageThatLosesAllItsLinksKeepsThemUntilASecondFetchConfirmsIt() {
    fixture.submit("https://a.test/page");
    fixture.visit((visit, source) -> linking(read(visit, source, "absent"), "https://a.test/feed"));
    fixture.visit((visit, source) -> parsed(visit, source, "x"));

    fixture.visit(
        (visit, source) ->
            source.endsWith("page")
                ? read(visit, source, "absent")
                : bare(visit, source, "not-modified"));
    assertThat(fixture.stored).hasSize(1);
    fixture.visit((visit, source) -> read(visit, source, "absent"));
    assertThat(fixture.removals).containsExactly(RemovalReason.RETIRED);
  }

  @Test
  void linksPastTheLimitAreNamedInTheStatus() {
    fixture.submit("https://a.test/list");
    fixture.visit(
        (visit, source) ->
            linking(
                parsed(visit, source, "x"),
                "https://a.test/1",
                "https://a.test/2",
                "mailto:x",
                "https://a.test/3",
                "https://a.test/4"));

    assertThat(fixture.status().getSourceCount()).isEqualTo(4);
    assertThat(fixture.source("/list").getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("too-many-sources");
  }

  @Test
  void aSubmissionAlsoWaitsForAKnownSourceThatItNewlyLeadsTo() {
    fixture.submit("https://a.test/feed", fixture.stamp(), options -> options.setRefresh(false));
    fixture.visit((visit, source) -> parsed(visit, source, "x"));
    fixture.now += 1_000;
    fixture.submit("https://a.test/list");
    fixture.visit((visit, source) -> linking(parsed(visit, source, "y"), "https://a.test/feed"));

    assertThat(fixture.status().getState()).isEqualTo("pending");
    assertThat(fixture.waitOf("/feed")).isZero();
  }

  @Test
  void longLinksAndManyDiagnosticsCannotSwellADomainWithoutBound() {
    DomainFixture wide = new DomainFixture();
    for (int i = 0; i < 20; i++) {
      wide.submit("https://a.test/list" + i);
    }
    wide.visit(
        (visit, source) -> {
          Parsed result =
              linking(
                  parsed(visit, source, "x"),
                  IntStream.range(0, 200)
                      .mapToObj(n -> "https://" + source + "/" + n + "x".repeat(2_000))
                      .toArray(String[]::new));
          result.setDiagnostics(
              Collections.nCopies(
                  100, new Diagnostic("warning", "c".repeat(99), "m".repeat(900), 1)));
          return result;
        });

    assertThat(wide.rows.summary().length()).isLessThan(2_000);
    assertThat(wide.rows.longestSourceRow()).isLessThan(1_100_000);
    assertThat(wide.domain.sourceCounts().diagnosticCharacters()).isLessThanOrEqualTo(500_000);
    assertThat(wide.source("/list19").getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("too-many-sources");

    // A result that is only doubted leaves the links as they were, and so the warning too.
    wide.submit("https://a.test/list19", wide.stamp(), options -> options.setUrgent(true));
    wide.visit((visit, source) -> read(visit, source, "absent"));
    assertThat(wide.source("/list19").getMessage()).contains("until a second fetch confirms");
    assertThat(wide.source("/list19").getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("too-many-sources");
  }

  @Test
  void aReferenceDoesNotReviveAForgottenDomain() {
    fixture.forget("a.test", fixture.stamp());
    DiscoveredLink lead =
        new DiscoveredLink("a.test/map", "discovered", "https://a.test/map", "a.test");
    new SubmissionRules(fixture.policy)
        .applyLink(
            fixture.domain,
            new CrossDomainLinkChange(
                lead, RefreshMode.NONE, RefreshMode.REFRESH, VisitPriority.BULK),
            fixture,
            fixture.now);
    assertThat(fixture.domain.isLive()).isFalse();
  }

  @Test
  void aSubdomainsSmbmetaCountsOnlyWhileTheApexHasNone() {
    fixture.submit("shop.a.test");
    settle(null);
    assertThat(fixture.stored).containsEntry("smbmeta", (long) "smbmeta=shop".hashCode());

    fixture.submit("shop.a.test");
    settle("smbmeta=apex");
    assertThat(fixture.stored).containsEntry("smbmeta", (long) "smbmeta=apex".hashCode());
    assertThat(fixture.source(SHOP).getReason()).isEqualTo("not-active");

    fixture.submit("a.test");
    settle(null);
    fixture.visit((visit, source) -> answer(visit, source, null));
    assertThat(fixture.elapsed()).isZero();
    assertThat(fixture.stored).containsEntry("smbmeta", (long) "smbmeta=shop".hashCode());
  }

  @Test
  void aSubdomainsSmbmetaIsNeverStoredWhereTheApexHasOne() {
    fixture.submit("shop.a.test");
    fixture.visit(
        (visit, source) -> {
          Parsed result = answer(visit, source, "smbmeta=apex");
          if (source.equals(SHOP)) {
            result.setLinks(
                List.of(
                    result.getLinks().get(0),
                    new SourceLink("https://a.test/feed", "discovered", false)));
          }
          return result;
        });
    assertThat(fixture.stored).isEmpty();
    assertThat(fixture.domain.source("a.test/feed")).isNull();

    settle("smbmeta=apex");
    assertThat(fixture.source(SHOP).getOutcome()).isEqualTo("ignored");
    assertThat(fixture.source("//" + APEX).getAdjunctCount()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void subdomainsThatFillAVisitDoNotKeepTheApexFromBeingAsked(boolean apexIsInBulk) {
    for (int i = 0; i < DueSources.PER_VISIT; i++) {
      fixture.submit(i + "shop.a.test", fixture.stamp(), each -> each.setUrgent(true));
    }
    if (apexIsInBulk) {
      fixture.submit("a.test");
    }

    for (int visits = 0; fixture.domain.isPending(); visits++) {
      assertThat(visits).isLessThan(10);
      fixture.now += 1_000;
      fixture.visit((visit, source) -> answer(visit, source, "smbmeta=apex"));
    }

    assertThat(fixture.stored).containsEntry("smbmeta", (long) "smbmeta=apex".hashCode());
  }

  @Test
  void aSubdomainsSmbmetaIsNotFetchedOverAndOverWhileTheApexIsPostponed() {
    fixture.submit("shop.a.test");
    Instant later = DomainFixture.START.plusSeconds(600);
    for (int i = 0; i < 2; i++) {
      fixture.visit(
          (visit, source) -> {
            if (!source.equals(APEX)) {
              return answer(visit, source, null);
            }
            Parsed postponed = bare(visit, source, FetchResults.NOT_TRIED);
            postponed.getFetch().setRetryAt(later);
            return postponed;
          });
    }

    assertThat(fixture.nextVisit().dueAt()).isEqualTo(later.toEpochMilli());
  }

  private void settle(String apex) {
    for (int visits = 0; fixture.domain.isPending(); visits++) {
      assertThat(visits).isLessThan(3);
      fixture.visit((visit, source) -> answer(visit, source, apex));
    }
  }

  private static Parsed answer(Visit visit, String source, String apex) {
    if (source.endsWith(SHOP)) {
      Parsed shop = parsed(visit, source, "smbmeta=shop");
      shop.setLinks(List.of(new SourceLink("https://" + APEX, "smbmeta", false)));
      return shop;
    }
    return (source.equals(APEX) && apex != null)
        ? parsed(visit, source, apex)
        : bare(visit, source, "absent");
  }

  private static Parsed linking(Parsed result, String... urls) {
    result.setLinks(
        Arrays.stream(urls).map(url -> new SourceLink(url, "discovered", false)).toList());
    return result;
  }
}
