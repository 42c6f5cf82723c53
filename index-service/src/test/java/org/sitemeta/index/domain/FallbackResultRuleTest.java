package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;
import static org.sitemeta.index.Results.read;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** A home page with two adjuncts and a feed, which came from the apex. */
class FallbackResultRuleTest {
  private static final String APEX = "https://a.test";
  private static final String WWW = "https://www.a.test";
  private static final String HOME = "a.test/";

  private final DomainFixture fixture = new DomainFixture();

  @BeforeEach
  void harvest() {
    resubmit((visit, source) -> from(APEX, withFeed(parsed(visit, source, "a", "b"))));
    fixture.visit((visit, source) -> parsed(visit, source, "item"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent", "disallowed", "empty", "other adjuncts", "no feed"})
  void aFallbackRemovesNothingAndIsNotRememberedHoweverOftenItIsAsked(String answer) {
    Map<String, Long> before = Map.copyOf(fixture.stored);
    for (int i = 0; i < 3; i++) {
      resubmit(
          (visit, source) ->
              fallback(
                  switch (answer) {
                    case "empty" -> read(visit, source, "absent");
                    case "other adjuncts" -> withFeed(parsed(visit, source, "a", "c"));
                    case "no feed" -> parsed(visit, source, "a", "b");
                    default -> bare(visit, source, answer);
                  }));
    }

    assertThat(fixture.stored).isEqualTo(before);
    assertThat(fixture.source(HOME))
        .extracting(SourceStatus::getUrl, SourceStatus::getOutcome, SourceStatus::getReason)
        .containsExactly(APEX + "/", "failed", "connect");
    assertThat(fixture.waitOf(HOME)).isBetween(Duration.ofMinutes(4), Duration.ofMinutes(6));
  }

  @Test
  void norDoesItShowThatAFileWhichWasNeverThereIsStillAbsent() {
    fixture.submit("a.test");
    fixture.visit((visit, source) -> from(APEX, bare(visit, source, "absent")));
    fixture.submit("a.test");
    fixture.visit((visit, source) -> fallback(bare(visit, source, "absent")));

    assertThat(fixture.source("/site.idx"))
        .extracting(SourceStatus::getUrl, SourceStatus::getOutcome)
        .containsExactly(APEX + "/site.idx", "failed");
  }

  @Test
  void itMayAddAndUpdate() {
    Map<String, Long> before = Map.copyOf(fixture.stored);
    resubmit((visit, source) -> fallback(withFeed(parsed(visit, source, "a=new", "b", "c"))));

    assertThat(fixture.stored).hasSize(4).containsKeys(before.keySet().toArray(String[]::new));
    assertThat(fixture.source(HOME))
        .extracting(SourceStatus::getUrl, SourceStatus::getOutcome)
        .containsExactly(APEX + "/", "parsed");
  }

  @Test
  void afterAWeekOfItTheSiteHasMoved() {
    resubmit((visit, source) -> fallback(withFeed(parsed(visit, source, "a"))));
    fixture.now += Duration.ofDays(7).toMillis();
    resubmit((visit, source) -> fallback(withFeed(parsed(visit, source, "a"))));

    assertThat(fixture.removals).containsExactly(RemovalReason.GONE);
    assertThat(fixture.source(HOME).getUrl()).isEqualTo(WWW + "/");
  }

  @Test
  void anAnswerOfTheApexStartsThatWeekAgain() {
    resubmit((visit, source) -> fallback(bare(visit, source, "absent")));
    resubmit((visit, source) -> from(APEX, bare(visit, source, "not-modified")));
    fixture.now += Duration.ofDays(8).toMillis();
    resubmit((visit, source) -> fallback(bare(visit, source, "absent")));

    assertThat(fixture.removals).isEmpty();
  }

  @Test
  void anotherOriginsFailureIsNotRememberedEither() {
    resubmit((visit, source) -> from(WWW, bare(visit, source, "failed")));
    assertThat(fixture.source(HOME).getUrl()).isEqualTo(APEX + "/");
  }

  @Test
  void aRefreshStartsAtTheRememberedOriginAndAResubmissionOrARetryProbes() {
    VisitSource resubmitted =
        resubmit((visit, source) -> from(APEX, bare(visit, source, "not-modified")));
    fixture.now += Duration.ofDays(30).toMillis();
    VisitSource refresh = visit((visit, source) -> bare(visit, source, "failed"));
    VisitSource retry = visit((visit, source) -> bare(visit, source, "failed"));

    assertThat(List.of(resubmitted, refresh, retry)).map(VisitSource::getOrigin).containsOnly(APEX);
    assertThat(List.of(resubmitted, refresh, retry))
        .map(VisitSource::getProbe)
        .containsExactly(true, false, true);
  }

  @Test
  void aFileThatWasSubmittedWithWwwIsAskedThereFirstEachTime() {
    DomainFixture other = new DomainFixture();
    for (int i = 0; i < 2; i++) {
      other.submit("www.a.test/site.idx");
      Visit asked = other.visit((visit, source) -> from(WWW, parsed(visit, source, "a")));

      assertThat(asked.getSources().get(0))
          .extracting(VisitSource::getOrigin, VisitSource::getProbe)
          .containsExactly(WWW, false);
    }
  }

  private VisitSource resubmit(BiFunction<Visit, String, Parsed> home) {
    fixture.submit("a.test");
    return visit(home);
  }

  /** Answers for the home page so, and returns what the visit asked of it. */
  private VisitSource visit(BiFunction<Visit, String, Parsed> home) {
    Visit made =
        fixture.visit(
            (visit, source) ->
                source.equals(HOME)
                    ? home.apply(visit, source)
                    : bare(visit, source, source.endsWith("feed") ? "not-modified" : "absent"));
    return made.getSources().stream()
        .filter(each -> each.getSource().equals(HOME))
        .findAny()
        .orElseThrow();
  }

  private static Parsed withFeed(Parsed result) {
    result.setLinks(List.of(new SourceLink(APEX + "/feed", "discovered", false)));
    return result;
  }

  private static Parsed from(String origin, Parsed result) {
    result.getFetch().setOrigin(origin);
    return result;
  }

  private static Parsed fallback(Parsed result) {
    result.getFetch().setFallback(true);
    result.getFetch().setCause("connect");
    return from(WWW, result);
  }
}
