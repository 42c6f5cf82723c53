package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.Results;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Visit;

/** Forgetting and blocking what has more pages than one transaction should remove. */
class ForgottenPageListCleanupTest {
  private static final String MAP = "a.test/sitemap.xml";
  private static final int PAGES = 2 * ForgottenPageListCleanup.STEP_SIZE + 100;

  private final DomainFixture fixture = new DomainFixture(Map.of("sitemeta.location-pages", "10"));
  private final Map<String, List<SourceLink>> links = new HashMap<>();

  @ParameterizedTest
  @ValueSource(strings = {"a.test", "https://" + MAP})
  void aLongSitemapGoesInSteps(String target) {
    links.put(MAP, pages("a.test/", PAGES));
    harvest(MAP);

    forgetInSteps(target);

    assertThat(fixture.domain.isLive()).isFalse();
    assertThat(fixture.rows.summary()).doesNotContain("retiringLists", "shapes");
  }

  @Test
  void soDoTheManyShortSitemapsOfAnIndex() {
    links.put(
        MAP, IntStream.range(0, 41).mapToObj(n -> link("a.test/map" + n, Roles.SITEMAP)).toList());
    IntStream.range(0, 41)
        .forEach(n -> links.put("a.test/map" + n, pages("a.test/" + n + "/", 100)));
    harvest(MAP);

    forgetInSteps("a.test");

    assertThat(fixture.domain.isLive()).isFalse();
  }

  @Test
  void soDoesASitemapInACycleWithTheHomePage() {
    links.put(MAP, new ArrayList<>(pages("a.test/", PAGES)));
    links.get(MAP).add(link("a.test/", Roles.HOME));
    links.put("a.test/", List.of(link(MAP, Roles.LOCATION_SITEMAP)));
    harvest(MAP);
    assertThat(fixture.domain.source(MAP).reachability().linkCount()).isOne();

    forgetInSteps("a.test");

    assertThat(fixture.domain.isLive()).isFalse();
  }

  @Test
  void aSitemapThatAnIndexStillNamesKeepsAllItsPages() {
    links.put("a.test/index.xml", List.of(link(MAP, Roles.SITEMAP)));
    links.put(MAP, pages("a.test/", PAGES));
    harvest(MAP, "a.test/index.xml");

    fixture.forget("https://" + MAP, fixture.stamp());

    assertThat(fixture.domain.sourceCount()).isEqualTo(PAGES + 2);
    assertThat(fixture.domain.hasRetiringLists()).isFalse();
  }

  @Test
  void aSitemapThatIsSubmittedAgainBetweenTwoStepsGetsAllItsPagesBack() {
    links.put(MAP, pages("a.test/", PAGES));
    harvest(MAP);
    SubmissionOrderKey stamp = fixture.stamp();
    fixture.forgetSome("a.test", stamp);
    fixture.forgetSome("a.test", stamp);
    assertThat(fixture.domain.sourceCount()).isBetween(2, PAGES - 1);

    fixture.submit("https://" + MAP);
    fixture.forget("a.test", stamp);

    assertThat(VisitPlanner.toVisitSource(fixture.domain.source(MAP)).getBodyHash()).isNull();
    harvest();
    assertThat(fixture.domain.sourceCount()).isEqualTo(PAGES + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {MAP, "shop.a.test/sitemap.xml"})
  void aBlockedHostsPagesGoInStepsWhereverTheirSitemapIs(String sitemap) {
    links.put(sitemap, pages("shop.a.test/", PAGES));
    harvest(sitemap);
    SubmissionOrderKey stamp = fixture.stamp();

    inSteps(
        () -> {
          boolean finished =
              new BlockRules(fixture.policy)
                  .block(fixture.domain, Target.parse("shop.a.test"), stamp, fixture, fixture.now);
          fixture.save();
          return finished;
        });

    assertThat(fixture.domain.sourceCount()).isEqualTo(sitemap.equals(MAP) ? 1 : 0);
  }

  private void forgetInSteps(String target) {
    SubmissionOrderKey stamp = fixture.stamp();
    inSteps(() -> fixture.forgetSome(target, stamp));
  }

  private void inSteps(BooleanSupplier step) {
    assertThat(fixture.domain.sourceCount()).isGreaterThan(PAGES);
    for (boolean finished = false; !finished; ) {
      fixture.rows.rowsRead = 0;
      finished = step.getAsBoolean();
      assertThat(fixture.rows.rowsRead).isLessThan(PAGES - 500);
    }
  }

  /** Answers all that is wanted at once and in memory, since visits of 20 are slow at this size. */
  private void harvest(String... documents) {
    List.of(documents).forEach(key -> fixture.submit("https://" + key));
    Domain domain = fixture.domain;
    domain.sources().all();
    while (domain.isPending()) {
      Visit visit =
          new VisitPlanner(fixture.policy)
              .issue(domain, domain.visits().lastNumber() + 1, fixture, fixture.now);
      for (Source asked : domain.sources().inMemory().stream().filter(Source::isWanted).toList()) {
        Parsed result = Results.parsed(visit, asked.key());
        result.setLinks(links.getOrDefault(asked.key(), List.of()));
        new ResultRules(fixture.policy).apply(domain, result, List.of(), fixture, fixture.now);
      }
    }
    fixture.save();
  }

  private static List<SourceLink> pages(String start, int count) {
    return IntStream.range(0, count).mapToObj(n -> link(start + n, Roles.LISTED)).toList();
  }

  private static SourceLink link(String key, String role) {
    return new SourceLink("https://" + key, role, false);
  }
}
