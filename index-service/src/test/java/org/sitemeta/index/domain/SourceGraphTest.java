package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;
import static org.sitemeta.index.Results.read;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;

class SourceGraphTest {
  private static final String APEX = "a.test/smbmeta.xml";
  private static final String SHOP = "shop.a.test/smbmeta.xml";

  private final DomainFixture trial =
      new DomainFixture(Map.of("sitemeta.max-discovered-sources", "3"));

  @Test
  void aSubmissionWaitsForWhatItLeadsToEvenOnAnotherHost() {
    trial.submit("https://a.test/list");
    trial.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://cdn.test/feed"));
    assertThat(trial.status().getState()).isEqualTo("pending");

    trial.visit((visit, source) -> parsed(visit, source, "y"));
    assertThat(trial.status().getState()).isEqualTo("done");
    assertThat(trial.source("cdn.test/feed").getAdjunctCount()).isEqualTo(1);
    assertThat(trial.statusesSent).isEqualTo(1);
  }

  @Test
  void aDiscoveredSourceOutlivesAFailedOrUnchangedParentAndRetiresWithItsCycle() {
    trial.submit("https://a.test/list");
    trial.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://a.test/one"));
    trial.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://a.test/two"));
    trial.visit((visit, source) -> linking(parsed(visit, source, "x"), "https://a.test/one"));
    trial.visit((visit, source) -> bare(visit, source, "not-modified"));
    trial.visit((visit, source) -> bare(visit, source, "failed"));
    assertThat(trial.stored).hasSize(3);

    trial.submit("https://a.test/list");
    trial.visit(
        (visit, source) ->
            source.endsWith("list")
                ? parsed(visit, source, "x")
                : bare(visit, source, "not-modified"));

    assertThat(trial.removals).containsExactly(RemovalReason.RETIRED, RemovalReason.RETIRED);
    assertThat(trial.status().getSourceCount()).isEqualTo(1);
    assertThat(trial.status().getState()).isEqualTo("done");
  }

  @Test
  void aPageThatLosesAllItsLinksKeepsThemUntilASecondFetchConfirmsIt() {
    trial.submit("https://a.test/page");
    trial.visit((visit, source) -> linking(read(visit, source, "absent"), "https://a.test/feed"));
    trial.visit((visit, source) -> parsed(visit, source, "x"));

    trial.visit(
        (visit, source) ->
            source.endsWith("page")
                ? read(visit, source, "absent")
                : bare(visit, source, "not-modified"));
    assertThat(trial.stored).hasSize(1);
    trial.visit((visit, source) -> read(visit, source, "absent"));
    assertThat(trial.removals).containsExactly(RemovalReason.RETIRED);
  }

  @Test
  void linksPastTheLimitAreNamedInTheStatus() {
    trial.submit("https://a.test/list");
    trial.visit(
        (visit, source) ->
            linking(
                parsed(visit, source, "x"),
                "https://a.test/1",
                "https://a.test/2",
                "mailto:x",
                "https://a.test/3",
                "https://a.test/4"));

    assertThat(trial.status().getSourceCount()).isEqualTo(4);
    assertThat(trial.source("/list").getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("too-many-sources");
  }

  @Test
  void aSubmissionAlsoWaitsForAKnownSourceThatItNewlyLeadsTo() {
    trial.submit("https://a.test/feed", trial.stamp(), options -> options.setRefresh(false));
    trial.visit((visit, source) -> parsed(visit, source, "x"));
    trial.now += 1_000;
    trial.submit("https://a.test/list");
    trial.visit((visit, source) -> linking(parsed(visit, source, "y"), "https://a.test/feed"));

    assertThat(trial.status().getState()).isEqualTo("pending");
    assertThat(trial.waitOf("/feed")).isZero();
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

    assertThat(DomainJson.write(wide.domain).length()).isLessThan(2_500_000);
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
    trial.forget("a.test", trial.stamp());
    DiscoveredLink lead =
        new DiscoveredLink("a.test/map", "discovered", "https://a.test/map", "a.test");
    new SubmissionRules(trial.policy)
        .refer(
            trial.domain,
            new CrossDomainLinkChange(new CrossDomainLink(lead, true), 1, ScheduleQueue.BULK),
            trial,
            trial.now);
    assertThat(trial.domain.isLive()).isFalse();
  }

  @Test
  void aSubdomainsSmbmetaCountsOnlyWhileTheApexHasNone() {
    trial.submit("shop.a.test");
    settle(null);
    assertThat(trial.stored).containsEntry("smbmeta", (long) "smbmeta=shop".hashCode());

    trial.submit("shop.a.test");
    settle("smbmeta=apex");
    assertThat(trial.stored).containsEntry("smbmeta", (long) "smbmeta=apex".hashCode());
    assertThat(trial.source(SHOP).getReason()).isEqualTo("not-active");

    trial.submit("a.test");
    settle(null);
    trial.visit((visit, source) -> answer(visit, source, null));
    assertThat(trial.elapsed()).isZero();
    assertThat(trial.stored).containsEntry("smbmeta", (long) "smbmeta=shop".hashCode());
  }

  @Test
  void aSubdomainsSmbmetaIsNeverStoredWhereTheApexHasOne() {
    trial.submit("shop.a.test");
    trial.visit(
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
    assertThat(trial.stored).isEmpty();
    assertThat(trial.domain.sources).doesNotContainKey("a.test/feed");

    settle("smbmeta=apex");
    assertThat(trial.source(SHOP).getOutcome()).isEqualTo("ignored");
    assertThat(trial.source("//" + APEX).getAdjunctCount()).isEqualTo(1);
  }

  private void settle(String apex) {
    for (int visits = 0; trial.domain.isPending(); visits++) {
      assertThat(visits).isLessThan(3);
      trial.visit((visit, source) -> answer(visit, source, apex));
    }
  }

  private static Parsed answer(Visit visit, String source, String apex) {
    if (source.equals(SHOP)) {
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
