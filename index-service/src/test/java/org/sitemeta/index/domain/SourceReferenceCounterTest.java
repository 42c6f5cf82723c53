package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** Compares the counting of links, change by change, with a search of the whole graph. */
class SourceReferenceCounterTest {
  private static final int DOCUMENTS = 8;
  private static final String ABROAD = "b.test/map";

  private final Map<String, Boolean> refreshByTarget = new HashMap<>();
  private final Map<String, List<String>> links = new HashMap<>();
  private DomainFixture fixture = new DomainFixture();

  @Test
  void theSourcesAreAlwaysThoseThatTheTargetsLeadTo() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      fixture = new DomainFixture();
      refreshByTarget.clear();
      links.clear();
      for (int step = 0; step < 30; step++) {
        change(random);
        assertAgreesWithASearch("seed " + seed + ", step " + step);
      }
      fixture.forget("a.test", fixture.stamp());
      assertThat(fixture.domain.sources().all()).isEmpty();
      assertThat(fixture.stored).isEmpty();
      assertThat(fixture.rows.summary()).contains("\"sourceCounts\":{}", "\"crossDomainLinks\":{}");
    }
  }

  @Test
  void aSubmissionAVisitAndAResultReadOnlyTheirOwnRowsOfALargeDomain() {
    for (int n = 0; n < 200; n++) {
      fixture.submit("https://a.test/" + n);
    }
    assertThat(fixture.rows.rowsRead).isZero();

    fixture.visit((visit, source) -> linking(visit, source, List.of("a.test/feed")));

    // Each of twenty pages for the visit and for its result, and the feed for all but the first.
    assertThat(fixture.rows.rowsRead).isEqualTo(20 + 20 + 19);
  }

  @Test
  void aLinkPastTheLimitIsFollowedOnceThereIsRoomAndDroppedWhenTheLimitFalls() {
    fixture = new DomainFixture(Map.of("sitemeta.max-discovered-sources", "2"));
    fixture.submit("https://a.test/one");
    fixture.submit("https://a.test/two");
    fixture.visit((visit, source) -> linking(visit, source, List.of(source + "/a", source + "/b")));
    assertThat(fixture.source("/two").getDiagnostics()).hasSize(1);

    fixture.forget("https://a.test/one", fixture.stamp());
    assertThat(keys()).containsExactly("a.test/two", "a.test/two/a", "a.test/two/b");
    assertThat(fixture.source("/two").getDiagnostics()).isEmpty();

    fixture.configure(Map.of("sitemeta.max-discovered-sources", "1"));
    fixture.submit("https://a.test/two");
    fixture.visit((visit, source) -> bare(visit, source, "failed"));
    assertThat(keys()).containsExactly("a.test/two", "a.test/two/a");
  }

  @Test
  void aSitesPathsFollowTheFormatsAtItsNextVisit() {
    fixture.configure(Map.of("sitemeta.formats", "smbmeta"));
    fixture.submit("a.test");
    fixture.visit((visit, source) -> parsed(visit, source, "smbmeta"));

    fixture.configure(Map.of("sitemeta.formats", "site-idx"));

    assertThat(fixture.issueVisit().getSources())
        .extracting(VisitSource::getSource)
        .containsExactly("a.test/site.idx");
    assertThat(fixture.removals).containsExactly(RemovalReason.RETIRED);
  }

  private void change(Random random) {
    String key = "a.test/" + random.nextInt(DOCUMENTS);
    int kind = random.nextInt(5);
    if (kind == 0) {
      refreshByTarget.remove(key);
      fixture.forget("https://" + key, fixture.stamp());
    } else if (kind < 3 || fixture.nextVisit() == null) {
      boolean refresh = random.nextBoolean();
      refreshByTarget.put(key, refresh);
      fixture.submit("https://" + key, fixture.stamp(), options -> options.setRefresh(refresh));
    } else {
      Visit visit = fixture.issueVisit();
      for (VisitSource asked : visit.getSources()) {
        List<String> to =
            random
                .ints(random.nextInt(4), 0, DOCUMENTS + 1)
                .mapToObj(n -> n == DOCUMENTS ? ABROAD : "a.test/" + n)
                .toList();
        if (fixture.domain.awaits(asked.getSource(), visit.getVisit())) {
          links.put(asked.getSource(), to);
        }
        fixture.answer(linking(visit, asked.getSource(), to));
        links.keySet().retainAll(reached(refresh -> true));
      }
    }
    links.keySet().retainAll(reached(refresh -> true));
  }

  private void assertAgreesWithASearch(String when) {
    Set<String> all = reached(refresh -> true);
    Set<String> refreshed = reached(refresh -> refresh);
    CrossDomainLink abroad = new CrossDomainLink(null, 0, 0);
    for (CrossDomainLinkChange change : fixture.linkChanges) {
      abroad = change.applyTo(abroad);
    }
    assertThat(abroad.count()).as(when).isEqualTo(all.remove(ABROAD) ? 1 : 0);
    assertThat(abroad.refreshing()).as(when).isEqualTo(refreshed.remove(ABROAD) ? 1 : 0);
    assertThat(keys()).as(when).containsExactlyInAnyOrderElementsOf(all);
    List<Source> sources = fixture.rows.read().sources().all();
    assertThat(sources.stream().filter(Source::isFetchedAgain).map(Source::key))
        .as(when)
        .containsExactlyInAnyOrderElementsOf(refreshed);
    SourceCounts counts = fixture.domain.sourceCounts();
    assertThat(counts.discovered()).as(when).isEqualTo(all.size() - refreshByTarget.size());
    assertThat(counts.wanted())
        .as(when)
        .isEqualTo(sources.stream().filter(Source::isWanted).count());
  }

  private Set<String> reached(Predicate<Boolean> ofTargets) {
    Set<String> seen = new HashSet<>();
    Deque<String> next = new ArrayDeque<>();
    refreshByTarget.keySet().stream()
        .filter(key -> ofTargets.test(refreshByTarget.get(key)))
        .forEach(next::add);
    while (!next.isEmpty()) {
      String key = next.remove();
      if (seen.add(key)) {
        next.addAll(links.getOrDefault(key, List.of()));
      }
    }
    return seen;
  }

  private List<String> keys() {
    return fixture.rows.read().sources().all().stream().map(Source::key).toList();
  }

  private static Parsed linking(Visit visit, String source, List<String> keys) {
    Parsed result = parsed(visit, source, "x");
    result.setLinks(
        keys.stream()
            .map(key -> new SourceLink("https://" + key, "discovered", key.equals(ABROAD)))
            .toList());
    return result;
  }
}
