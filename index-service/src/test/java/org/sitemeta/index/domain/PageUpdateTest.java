package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.adjunct;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;
import static org.sitemeta.index.Results.read;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;

/** What the results of a site's home page do to its adjuncts, and to its feed. */
class PageUpdateTest {
  private static final String HOME = "a.test/";
  private static final String FEED = "https://a.test/feed";

  private final DomainFixture fixture =
      new DomainFixture(Map.of("sitemeta.formats", "html,json-ld,rss"));

  @Test
  void aPlainPageStaysAbsentAndKeepsItsHtmlAdjunctCurrent() {
    fetch(visit -> page(visit, "one", List.of(), List.of()));
    fetch(visit -> bare(visit, HOME, "not-modified"));
    assertThat(fixture.stored.values()).containsExactly((long) "one".hashCode());
    assertThat(fixture.source(HOME).getOutcome()).isEqualTo("absent");
    assertThat(fixture.source(HOME).getAdjunctCount()).isOne();

    fetch(visit -> page(visit, "two", List.of(), List.of()));
    assertThat(fixture.stored.values()).containsExactly((long) "two".hashCode());

    fetch(visit -> bare(visit, HOME, "absent"));
    assertThat(fixture.removals).containsExactly(RemovalReason.WITHDRAWN);
  }

  @Test
  void aPageThatIsLeftWithItsHtmlAdjunctLosesTheOthersOnlyAtTheSecondFetch() {
    fetch(visit -> page(visit, "shop", List.of("business"), List.of()));
    Map<String, Long> before = Map.copyOf(fixture.stored);

    fetch(visit -> page(visit, "soon", List.of(), List.of()));
    assertThat(fixture.stored).isEqualTo(before);

    fetch(visit -> page(visit, "soon", List.of(), List.of()));
    assertThat(fixture.removals).containsExactly(RemovalReason.WITHDRAWN);
    assertThat(fixture.stored.values()).containsExactly((long) "soon".hashCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bot-wall", "error-page", "login-page"})
  void aWallChangesNothingHoweverOftenItComes(String reason) {
    fetch(visit -> page(visit, "shop", List.of("business"), List.of(FEED)));
    Map<String, Long> before = Map.copyOf(fixture.stored);

    for (int i = 0; i < 3; i++) {
      fetch(
          visit -> {
            Parsed wall = read(visit, HOME, "invalid");
            wall.setReason(reason);
            wall.getFetch().setBodyHash("wall");
            return wall;
          });
    }

    assertThat(fixture.stored).hasSize(3).isEqualTo(before);
    assertThat(fixture.source(HOME).getReason()).isEqualTo(reason);
    assertThat(fixture.source(HOME).getFormat()).isEqualTo("html");
    fetch(visit -> bare(visit, HOME, "not-modified"));
    assertThat(fixture.source(HOME).getOutcome()).isEqualTo("unchanged");
  }

  @Test
  void aHomePageThatLosesItsOrganisationAndItsLinksNeedsASecondFetch() {
    fetch(visit -> page(visit, "shop", List.of("business"), List.of(FEED)));
    Map<String, Long> before = Map.copyOf(fixture.stored);

    fetch(visit -> page(visit, "sign in", List.of("page"), List.of()));
    assertThat(fixture.stored).isEqualTo(before);
    assertThat(fixture.waitOf(HOME)).isEqualTo(Duration.ofHours(1));

    fetch(visit -> page(visit, "sign in", List.of("page"), List.of()));
    assertThat(fixture.removals)
        .containsExactlyInAnyOrder(RemovalReason.EMPTIED, RemovalReason.RETIRED);
  }

  @Test
  void aHomePageThatLosesOnlyOneOfTheTwoIsBelievedAtOnce() {
    fetch(visit -> page(visit, "shop", List.of("business"), List.of(FEED)));
    fetch(visit -> page(visit, "shop", List.of("page"), List.of(FEED)));
    assertThat(fixture.removals).containsExactly(RemovalReason.GONE);

    fetch(visit -> page(visit, "shop", List.of("page"), List.of()));
    assertThat(fixture.removals).containsExactly(RemovalReason.GONE, RemovalReason.RETIRED);
  }

  @Test
  void theBrakeMayHoldNothingOfASiteWhoseRobotsTxtBarsUs() {
    fetch(visit -> page(visit, "shop", List.of("business"), List.of(FEED)));
    fetch(visit -> bare(visit, HOME, "disallowed"));
    assertThat(fixture.removals).hasSize(3).noneMatch(RemovalReason::isBraked);
  }

  private void fetch(Function<Visit, Parsed> home) {
    fixture.submit("a.test");
    while (fixture.domain.isPending()) {
      fixture.visit(
          (visit, source) ->
              source.equals(HOME) ? home.apply(visit) : parsed(visit, source, "item"));
    }
  }

  /** Returns a page with an adjunct of the format {@code html}, and one of each of these kinds. */
  private static Parsed page(Visit visit, String title, List<String> kinds, List<String> links) {
    Parsed result = read(visit, HOME, kinds.isEmpty() ? "absent" : "parsed");
    result.setReason(kinds.isEmpty() ? "no-structured-data" : null);
    result.setFormat("html");
    List<ParsedAdjunct> adjuncts = new ArrayList<>();
    adjuncts.add(adjunct(visit, HOME, "html", "html", "page", title));
    kinds.forEach(kind -> adjuncts.add(adjunct(visit, HOME, kind, "json-ld", kind, title)));
    result.setAdjuncts(adjuncts);
    result.setLinks(links.stream().map(url -> new SourceLink(url, "discovered", false)).toList());
    return result;
  }
}
