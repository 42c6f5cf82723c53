package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;
import static org.sitemeta.index.Results.read;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.RefreshHint;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.WeekSpan;

class RefreshIntervalsTest {
  private final DomainFixture fixture = new DomainFixture();

  @Test
  void theIntervalStartsAtAWeekAndAdaptsBetweenAnHourAndThirtyDays() {
    fixture.submit("https://a.test/f");
    fixture.visit((visit, source) -> parsed(visit, source, "a"));
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofDays(7));

    for (int i = 0; i < 10; i++) {
      fixture.visit((visit, source) -> parsed(visit, source, "a=" + visit.getVisit()));
    }
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofHours(1));

    for (int i = 0; i < 20; i++) {
      fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    }
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofDays(30));
  }

  @Test
  void aWellKnownFileThatWasNeverThereWaitsNinetyDaysAndAPlainHomePageAWeek() {
    fixture.submit("a.test");
    fixture.visit(
        (visit, source) ->
            source.endsWith(".xml")
                ? bare(visit, source, "absent")
                : read(visit, source, "absent"));

    assertThat(fixture.waitOf("/smbmeta.xml")).isEqualTo(Duration.ofDays(90));
    assertThat(fixture.waitOf("/site.idx")).isEqualTo(Duration.ofDays(90));
    assertThat(fixture.waitOf("test/")).isEqualTo(Duration.ofDays(7));
  }

  @ParameterizedTest
  @CsvSource({
    // interval, age of the date that it counts from, minimum, wait
    "P14D,      ,       , P14D",
    "P14D, P4D  ,       , P10D",
    "P14D, P1404D,      , P10D",
    "P14D, -P900D,      , P14D",
    "PT0S, P900D,       , PT15M",
    "PT1M,      , PT3H  , PT3H",
    "P999D,     ,       , P365D",
    "    ,      , P9D   , P9D",
  })
  void aHintSetsTheWaitWithinBounds(
      Duration interval, Duration age, Duration minimum, Duration wait) {
    hint(
        new RefreshHint(
            seconds(interval),
            age == null ? null : DomainFixture.START.minus(age),
            seconds(minimum),
            List.of()));
    assertThat(fixture.waitOf("/f")).isEqualTo(wait);
  }

  @Test
  void aRefreshWaitsOutClosedSpansEvenWhenTheScheduleIsLate() {
    hint(
        new RefreshHint(
            3_600L,
            null,
            null,
            List.of(new WeekSpan(0, 120), new WeekSpan(120, 180), new WeekSpan(240, 300))));
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofHours(3));

    fixture.now += Duration.ofMinutes(250).toMillis();
    assertThat(fixture.issueVisit()).isNull();
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofMinutes(50));

    fixture.submit("https://a.test/f");
    assertThat(fixture.issueVisit().getSources()).hasSize(1);
    assertThat(fixture.elapsed()).isEqualTo(Duration.ofMinutes(250));
  }

  @Test
  void aWeekThatIsAllClosedDoesNotStopRefreshes() {
    hint(new RefreshHint(3_600L, null, null, List.of(new WeekSpan(0, 10_080))));
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofHours(1));
  }

  @Test
  void retryAfterHoldsTheSourceAndCrawlDelayHoldsTheDomainEvenWhenSubmittedAgain() {
    fixture.submit("https://a.test/f");
    Parsed busy = bare(fixture.issueVisit(), "a.test/f", "failed");
    busy.getFetch().setRetryAt(DomainFixture.START.plus(Duration.ofHours(5)));
    busy.getFetch().setNotBefore(DomainFixture.START.plusSeconds(90));
    fixture.answer(busy);
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofHours(5));

    fixture.submit("https://a.test/f");
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofSeconds(90));
  }

  @Test
  void aSourceThatWasNotTriedKeepsTheDomainPending() {
    fixture.submit("https://a.test/f");
    Parsed skipped = bare(fixture.issueVisit(), "a.test/f", "not-tried");
    skipped.getFetch().setRetryAt(DomainFixture.START.plusSeconds(40));
    fixture.answer(skipped);

    assertThat(fixture.status().getState()).isEqualTo("pending");
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofSeconds(40));
  }

  @Test
  void missedDeadlinesBackOffAndAtLastShowAsAFailure() {
    fixture.submit("https://a.test/f");
    for (long minutes : new long[] {0, 10, 30, 70}) {
      assertThat(fixture.status().getState()).isEqualTo("pending");
      Visit lost = fixture.issueVisit();
      fixture.now = lost.getDeadline().toEpochMilli();
      new VisitPlanner(fixture.policy).expire(fixture.domain, fixture.now);
      fixture.save();
      assertThat(Instant.ofEpochMilli(fixture.nextVisit().dueAt()))
          .isEqualTo(lost.getDeadline().plus(Duration.ofMinutes(minutes)));
    }
    assertThat(fixture.source("/f").getReason()).isEqualTo("no-result");
    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.source("/f").getFailingSince()).isNotNull();

    fixture.submit("https://a.test/f");
    assertThat(fixture.waitOf("/f")).isZero();
  }

  @Test
  void aLongRetryAfterAlsoEndsASubmissionMadeWhileTheVisitWasOut() {
    fixture.submit("https://a.test/f");
    Parsed busy = bare(fixture.issueVisit(), "a.test/f", "failed");
    busy.getFetch().setRetryAt(DomainFixture.START.plus(Duration.ofDays(7)));
    fixture.submit("https://a.test/f");
    fixture.answer(busy);

    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofDays(7));
  }

  private void hint(RefreshHint hint) {
    fixture.submit("https://a.test/f");
    Parsed result = parsed(fixture.issueVisit(), "a.test/f", "a");
    result.setHint(hint);
    fixture.answer(result);
  }

  private static Long seconds(Duration time) {
    return time == null ? null : time.toSeconds();
  }
}
