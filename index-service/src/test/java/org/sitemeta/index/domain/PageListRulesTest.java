package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** What a submitted sitemap does to its domain. */
class PageListRulesTest {
  private static final String MAP = "a.test/sitemap.xml";

  private final DomainFixture fixture = new DomainFixture();
  private final Map<String, List<SourceLink>> sitemaps = new HashMap<>();
  private Consumer<Parsed> fault = result -> {};

  @Test
  void itsPagesBecomeSourcesBeyondTheLimitOnDiscoveredOnes() {
    fixture.configure(Map.of("sitemeta.max-discovered-sources", "1"));
    sitemaps.put(MAP, pages("a", "b", "c"));

    assertThat(harvest()).containsExactly(MAP, "a.test/a", "a.test/b", "a.test/c");
    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.stored).hasSize(3);
  }

  @Test
  void pagesPastTheLimitAreLeftOutWithAnErrorUntilThereIsRoom() {
    fixture.configure(Map.of("sitemeta.max-sitemap-pages", "2"));
    sitemaps.put(MAP, pages("a", "b", "c"));

    assertThat(harvest()).doesNotContain("a.test/c");
    assertThat(fixture.source(MAP).getDiagnostics())
        .extracting(Diagnostic::getCode)
        .containsExactly("too-many-pages");

    sitemaps.put(MAP, pages("b", "c"));
    assertThat(harvest()).contains("a.test/c");
    assertThat(fixture.source(MAP).getDiagnostics()).isEmpty();
  }

  @Test
  void aLongSitemapBecomesSourcesInStepsAndAPagesResultReadsOnlyItsOwnRow() {
    sitemaps.put(
        MAP, pages(IntStream.range(0, 2_500).mapToObj(Integer::toString).toArray(String[]::new)));
    fixture.submit("https://" + MAP);
    fixture.visit(this::answer);
    assertThat(fixture.domain.sourceCounts().all()).isEqualTo(1 + 2_000);

    Visit visit = fixture.issueVisit();
    fixture.rows.rowsRead = 0;
    fixture.answer(answer(visit, "a.test/0"));
    assertThat(fixture.rows.rowsRead).isEqualTo(1);

    // The rest stays in memory, since the fixture's store is slow at this size.
    Domain domain = fixture.domain;
    assertThat(domain.sources().all()).hasSize(1 + 2_000);
    while (visit != null) {
      for (VisitSource page : visit.getSources()) {
        Parsed result = answer(visit, page.getSource());
        new ResultRules(fixture.policy).apply(domain, result, List.of(), fixture, fixture.now);
      }
      assertThat(domain.isPending()).isEqualTo(domain.outcomeCounts().get("parsed:") < 1 + 2_500);
      visit =
          new VisitPlanner(fixture.policy)
              .issue(domain, visit.getVisit() + 1, fixture, fixture.now);
    }
    assertThat(domain.outcomeCounts()).containsEntry("parsed:", 1 + 2_500);
  }

  @Test
  void onlyPagesWithAnotherLastmodOrNoneAreFetchedAgain() {
    sitemaps.put(MAP, List.of(dated("same", 1), dated("changed", 1), pages("undated").get(0)));
    harvest();
    sitemaps.put(MAP, List.of(dated("same", 1), dated("changed", 2), pages("undated").get(0)));

    assertThat(harvest()).containsExactlyInAnyOrder(MAP, "a.test/changed", "a.test/undated");
    assertThat(fixture.waitOf("/same")).isGreaterThan(Duration.ofDays(29));
  }

  @Test
  void aRefreshOfTheSitemapMakesAChangedPageDue() {
    sitemaps.put(MAP, List.of(dated("same", 1), dated("changed", 1)));
    harvest();
    sitemaps.put(MAP, List.of(dated("same", 1), dated("changed", 2)));
    fixture.visit(this::answer);

    assertThat(fixture.visit(this::answer).getSources())
        .extracting(VisitSource::getSource)
        .containsExactly("a.test/changed");
  }

  @Test
  void aPageThatStoodStillForMonthsIsFetchedAsSoonAsItsLastmodChanges() {
    sitemaps.put(MAP, List.of(modifiedNow("rare")));
    harvest();
    refreshFor(Duration.ofDays(65));
    assertThat(fixture.domain.source("a.test/rare").content().unchangedFetches()).isEqualTo(2);

    sitemaps.put(MAP, List.of(modifiedNow("rare")));
    refresh(MAP);

    assertThat(fixture.waitOf("/rare")).isZero();
  }

  @Test
  void aSitemapThatAlwaysGivesThePresentTimeDoesNotHaveItsPagesFetchedEachTime() {
    sitemaps.put(MAP, List.of(modifiedNow("same")));
    harvest();
    fault = result -> result.setLinks(List.of(modifiedNow("same")));

    List<String> fetched = refreshFor(Duration.ofDays(40));

    assertThat(Collections.frequency(fetched, "a.test/same"))
        .isBetween(3, Collections.frequency(fetched, MAP) / 5);
  }

  @Test
  void aPageThatChangesAsItMovesToAnotherSitemapIsFetchedAgain() {
    sitemaps.put(MAP, index("1.xml", "2.xml"));
    sitemaps.put("a.test/1.xml", List.of(dated("stays", 1), dated("same", 1), dated("new", 1)));
    sitemaps.put("a.test/2.xml", List.of(dated("other", 1)));
    harvest();
    sitemaps.put("a.test/1.xml", List.of(dated("stays", 1)));
    sitemaps.put("a.test/2.xml", List.of(dated("other", 1), dated("same", 1), dated("new", 2)));

    assertThat(harvest()).filteredOn(key -> !key.endsWith(".xml")).containsExactly("a.test/new");
  }

  @Test
  void aPageThatTwoSitemapsListWithDifferentDatesIsFetchedOnce() {
    sitemaps.put(MAP, index("1.xml", "2.xml"));
    sitemaps.put("a.test/1.xml", List.of(dated("both", 1)));
    sitemaps.put("a.test/2.xml", List.of(dated("both", 2)));

    assertThat(harvest()).containsOnlyOnce("a.test/both");
    assertThat(harvest()).doesNotContain("a.test/both");
    assertThat(refreshFor(Duration.ofDays(10))).doesNotContain("a.test/both");
  }

  @Test
  void aPageThatLeavesIsRetired() {
    sitemaps.put(MAP, pages("a", "b"));
    harvest();
    sitemaps.put(MAP, pages("a"));
    harvest();

    assertThat(fixture.removals).containsExactly(RemovalReason.RETIRED);
    assertThat(fixture.status().getSourceCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"failed", "absent", "invalid", "emptied", "too-many-urls", "ends-in-a-url"})
  void aSitemapThatFailsOrIsCutOffRetiresNothing(String how) {
    sitemaps.put(MAP, pages("first", "second"));
    harvest();
    sitemaps.put(MAP, pages("first"));
    fault =
        result -> {
          switch (how) {
            case "invalid" -> result.setOutcome(how);
            case "emptied" -> result.setLinks(List.of());
            case "too-many-urls" ->
                result.setDiagnostics(List.of(new Diagnostic("error", how, "", null)));
            case "ends-in-a-url" -> result.setLinks(pages("first", "sec"));
            default -> result.getFetch().setResult(how);
          }
        };
    harvest();

    assertThat(fixture.removals).isEmpty();
    assertThat(fixture.status().getSourceCount()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parsed", "absent", "ignored"})
  void aWebPageInASitemapsPlaceCountsOnlyOnceASecondFetchAgrees(String outcome) {
    sitemaps.put(MAP, pages("first", "second"));
    harvest();
    fault =
        result -> {
          result.setOutcome(outcome);
          result.setReason(outcome.equals("ignored") ? "noindex" : null);
          result.setLinks(List.of(new SourceLink("https://a.test/feed", Roles.DISCOVERED, false)));
          if (outcome.equals("parsed")) {
            result.setAdjuncts(adjunctsOf(MAP));
          }
        };
    harvest();
    assertThat(fixture.removals).isEmpty();
    assertThat(fixture.waitOf(MAP)).isEqualTo(Duration.ofHours(1));

    fixture.visit(this::answer);
    assertThat(fixture.removals).hasSize(2);
  }

  @Test
  void aPageThatMovesToAnotherSitemapOfTheIndexStaysAndOneThatLeavesGoes() {
    sitemaps.put(MAP, index("1.xml", "2.xml"));
    sitemaps.put("a.test/1.xml", pages("stays", "moves", "leaves"));
    sitemaps.put("a.test/2.xml", pages("other"));
    harvest();
    sitemaps.put("a.test/1.xml", pages("stays"));
    sitemaps.put("a.test/2.xml", pages("moves", "other"));
    harvest();

    assertThat(fixture.removals).containsExactly(RemovalReason.RETIRED);
    assertThat(fixture.domain.source("a.test/moves")).isNotNull();
    assertThat(fixture.domain.source("a.test/leaves")).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"submitted", MAP, "a.test/1.xml"})
  void aPageThatMovesToANewSitemapStaysWhicheverIsFetchedFirst(String first) {
    harvestIndexOfOne();
    sitemaps.put(MAP, index("1.xml", "2.xml"));
    sitemaps.put("a.test/1.xml", pages("stays"));
    sitemaps.put("a.test/2.xml", pages("moves"));

    harvestOrRefresh(first);

    assertOnlyOnePageLeft();
  }

  @ParameterizedTest
  @ValueSource(strings = {"submitted", MAP})
  void anIndexThatRenamesASitemapKeepsItsPages(String first) {
    harvestIndexOfOne();
    sitemaps.put(MAP, index("2.xml"));
    sitemaps.put("a.test/2.xml", pages("stays", "moves"));

    harvestOrRefresh(first);

    assertOnlyOnePageLeft();
    assertThat(fixture.domain.source("a.test/1.xml")).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent", "emptied"})
  void aRenamedSitemapKeepsItsPagesIfItsOldNameIsRefreshedFirst(String how) {
    harvestIndexOfOne();
    sitemaps.put(MAP, index("2.xml"));
    sitemaps.put("a.test/1.xml", List.of());
    sitemaps.put("a.test/2.xml", pages("stays", "moves"));
    if (how.equals("absent")) {
      fault = answering("a.test/1.xml", "absent");
    }

    refresh("a.test/1.xml");
    refreshFor(Duration.ofHours(3));

    assertOnlyOnePageLeft();
    assertThat(fixture.domain.source("a.test/1.xml")).isNull();
  }

  @Test
  void aMissingSitemapKeepsItsPagesForThreeFailuresOfANewOne() {
    harvestIndexOfOne();
    sitemaps.put(MAP, index("2.xml"));
    sitemaps.put("a.test/2.xml", pages("stays", "moves"));
    fault = answering("a.test/1.xml", "absent").andThen(answering("a.test/2.xml", "failed"));

    refresh("a.test/1.xml");
    refreshFor(Duration.ofMinutes(70));
    assertThat(fixture.removals).isEmpty();

    refreshFor(Duration.ofDays(3));
    assertThat(fixture.removals).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent", "emptied"})
  void aNewLastmodDoesNotHastenTheSecondFetchOfAMissingSitemap(String how) {
    List<SourceLink> index = index("1.xml");
    index.get(0).setLastModified(Instant.ofEpochMilli(fixture.now));
    sitemaps.put(MAP, index);
    sitemaps.put("a.test/1.xml", pages("first", "second"));
    harvest();
    index.get(0).setLastModified(Instant.ofEpochMilli(fixture.now).plusSeconds(60));
    sitemaps.put("a.test/1.xml", List.of());
    if (how.equals("absent")) {
      fault = answering("a.test/1.xml", "absent");
    }

    refresh("a.test/1.xml");

    assertThat(refreshFor(Duration.ofMinutes(50))).contains(MAP).doesNotContain("a.test/1.xml");
    assertThat(fixture.removals).isEmpty();
  }

  @Test
  void aMissingSitemapDoesNotHastenTheSecondFetchOfAMissingIndex() {
    harvestIndexOfOne();
    fault = result -> result.getFetch().setResult("absent");

    refresh(MAP);
    refresh("a.test/1.xml");

    assertThat(fixture.waitOf(MAP)).isEqualTo(Duration.ofHours(1));
  }

  @Test
  void aRenamedSitemapThatFailsRetiresNothingUntilItWorks() {
    harvestIndexOfOne();
    sitemaps.put(MAP, index("2.xml"));
    sitemaps.put("a.test/2.xml", pages("stays", "moves"));
    fault = answering("a.test/2.xml", "failed");
    harvest();
    assertThat(fixture.removals).isEmpty();

    fault = result -> {};
    harvest();
    assertOnlyOnePageLeft();
  }

  private void harvestIndexOfOne() {
    sitemaps.put(MAP, index("1.xml"));
    sitemaps.put("a.test/1.xml", pages("stays", "moves", "leaves"));
    harvest();
  }

  private void harvestOrRefresh(String first) {
    if (first.equals("submitted")) {
      harvest();
      return;
    }
    fixture.now += fixture.policy.shortestInterval() + 1;
    fixture.domain.source(first).scheduleAt(fixture.now);
    fixture.save();
    for (int i = 0; i < 6; i++) {
      fixture.visit(this::answer);
    }
  }

  private void refresh(String key) {
    fixture.domain.source(key).scheduleAt(fixture.now);
    fixture.save();
    fixture.visit(this::answer);
  }

  /** Returns what is fetched in that time. Pages answer that they have not changed. */
  private List<String> refreshFor(Duration time) {
    long end = fixture.now + time.toMillis();
    List<String> fetched = new ArrayList<>();
    while (fixture.nextVisit().dueAt() <= end) {
      fixture.visit(
          (visit, key) -> {
            fetched.add(key);
            Parsed result = answer(visit, key);
            if (!sitemaps.containsKey(key)) {
              result.getFetch().setResult("not-modified");
            }
            return result;
          });
      assertThat(fetched).hasSizeLessThan(5_000);
    }
    fixture.now = end;
    return fetched;
  }

  private static Consumer<Parsed> answering(String key, String fetchResult) {
    return result -> {
      if (result.getFetch().getSource().equals(key)) {
        result.getFetch().setResult(fetchResult);
      }
    };
  }

  private void assertOnlyOnePageLeft() {
    assertThat(fixture.removals).containsExactly(RemovalReason.RETIRED);
    assertThat(fixture.domain.source("a.test/moves")).isNotNull();
    assertThat(fixture.domain.source("a.test/leaves")).isNull();
  }

  @Test
  void forgettingTheSitemapForgetsItsPages() {
    sitemaps.put(MAP, pages("a", "b"));
    harvest();
    fixture.forget("https://" + MAP, fixture.stamp());

    assertThat(fixture.stored).isEmpty();
    assertThat(fixture.domain.isLive()).isFalse();
    assertThat(fixture.rows.summary()).doesNotContain("shapes");
  }

  /** Submits the sitemap, and returns what is fetched until the domain is done. */
  private List<String> harvest() {
    fixture.now += 1_000;
    fixture.submit("https://" + MAP);
    List<String> fetched = new ArrayList<>();
    while (fixture.domain.isPending()) {
      fixture.visit(this::answer).getSources().forEach(each -> fetched.add(each.getSource()));
    }
    return fetched;
  }

  private Parsed answer(Visit visit, String key) {
    Fetch fetch =
        Fetch.newBuilder()
            .setDomain("a.test")
            .setVisit(visit.getVisit())
            .setSource(key)
            .setResult("fetched")
            .build();
    Parsed result = Parsed.newBuilder().setFetch(fetch).setOutcome("parsed").build();
    if (sitemaps.containsKey(key)) {
      result.setLinks(sitemaps.get(key));
      fault.accept(result);
    } else {
      result.setAdjuncts(adjunctsOf(key));
    }
    return result;
  }

  private static List<ParsedAdjunct> adjunctsOf(String key) {
    return List.of(new ParsedAdjunct(AdjunctIds.prefix(key) + "page", 1L, ByteBuffer.allocate(0)));
  }

  private SourceLink modifiedNow(String name) {
    SourceLink link = pages(name).get(0);
    link.setLastModified(Instant.ofEpochMilli(fixture.now));
    return link;
  }

  private static List<SourceLink> pages(String... names) {
    return Stream.of(names)
        .map(name -> new SourceLink("https://a.test/" + name, Roles.LISTED, false))
        .toList();
  }

  private static List<SourceLink> index(String... names) {
    return Stream.of(names)
        .map(name -> new SourceLink("https://a.test/" + name, Roles.SITEMAP, false))
        .toList();
  }

  private static SourceLink dated(String name, long day) {
    SourceLink link = pages(name).get(0);
    link.setLastModified(Instant.EPOCH.plus(Duration.ofDays(day)));
    return link;
  }
}
