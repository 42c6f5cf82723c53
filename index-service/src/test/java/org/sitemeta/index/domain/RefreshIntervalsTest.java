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
  private final DomainFixture trial = new DomainFixture();

  @Test
  void theIntervalStartsAtAWeekAndAdaptsBetweenAnHourAndThirtyDays() {
    trial.submit("https://a.test/f");
    trial.visit((visit, source) -> parsed(visit, source, "a"));
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofDays(7));

    for (int i = 0; i < 10; i++) {
      trial.visit((visit, source) -> parsed(visit, source, "a=" + visit.getVisit()));
    }
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofHours(1));

    for (int i = 0; i < 20; i++) {
      trial.visit((visit, source) -> bare(visit, source, "not-modified"));
    }
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofDays(30));
  }

  @Test
  void aWellKnownFileThatWasNeverThereWaitsNinetyDaysAndAPlainHomePageAWeek() {
    trial.submit("a.test");
    trial.visit(
        (visit, source) ->
            source.endsWith(".xml")
                ? bare(visit, source, "absent")
                : read(visit, source, "absent"));

    assertThat(trial.waitOf("/smbmeta.xml")).isEqualTo(Duration.ofDays(90));
    assertThat(trial.waitOf("/site.idx")).isEqualTo(Duration.ofDays(90));
    assertThat(trial.waitOf("test/")).isEqualTo(Duration.ofDays(7));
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
    assertThat(trial.waitOf("/f")).isEqualTo(wait);
  }

  @Test
  void aRefreshWaitsOutClosedSpansEvenWhenTheScheduleIsLate() {
    hint(
        new RefreshHint(
            3_600L,
            null,
            null,
            List.of(new WeekSpan(0, 120), new WeekSpan(120, 180), new WeekSpan(240, 300))));
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofHours(3));

    trial.now += Duration.ofMinutes(250).toMillis();
    assertThat(trial.book()).isNull();
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofMinutes(50));

    trial.submit("https://a.test/f");
    assertThat(trial.book().getSources()).hasSize(1);
    assertThat(trial.elapsed()).isEqualTo(Duration.ofMinutes(250));
  }

  @Test
  void aWeekThatIsAllClosedDoesNotStopRefreshes() {
    hint(new RefreshHint(3_600L, null, null, List.of(new WeekSpan(0, 10_080))));
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofHours(1));
  }

  @Test
  void retryAfterHoldsTheSourceAndCrawlDelayHoldsTheDomainEvenWhenSubmittedAgain() {
    trial.submit("https://a.test/f");
    Parsed busy = bare(trial.book(), "a.test/f", "failed");
    busy.getFetch().setRetryAt(DomainFixture.START.plus(Duration.ofHours(5)));
    busy.getFetch().setNotBefore(DomainFixture.START.plusSeconds(90));
    trial.answer(busy);
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofHours(5));

    trial.submit("https://a.test/f");
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofSeconds(90));
  }

  @Test
  void aSourceThatWasNotTriedKeepsTheDomainPending() {
    trial.submit("https://a.test/f");
    Parsed skipped = bare(trial.book(), "a.test/f", "not-tried");
    skipped.getFetch().setRetryAt(DomainFixture.START.plusSeconds(40));
    trial.answer(skipped);

    assertThat(trial.status().getState()).isEqualTo("pending");
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofSeconds(40));
  }

  @Test
  void missedDeadlinesBackOffAndAtLastShowAsAFailure() {
    trial.submit("https://a.test/f");
    for (long minutes : new long[] {0, 10, 30, 70}) {
      assertThat(trial.status().getState()).isEqualTo("pending");
      Visit lost = trial.book();
      trial.now = lost.getDeadline().toEpochMilli();
      new VisitPlanner(trial.policy).expire(trial.domain, trial.now);
      assertThat(Instant.ofEpochMilli(trial.domain.turn().dueAt()))
          .isEqualTo(lost.getDeadline().plus(Duration.ofMinutes(minutes)));
    }
    assertThat(trial.source("/f").getReason()).isEqualTo("no-result");
    assertThat(trial.status().getState()).isEqualTo("done");
    assertThat(trial.source("/f").getFailingSince()).isNotNull();

    trial.submit("https://a.test/f");
    assertThat(trial.waitOf("/f")).isZero();
  }

  @Test
  void aLongRetryAfterAlsoEndsASubmissionMadeWhileTheVisitWasOut() {
    trial.submit("https://a.test/f");
    Parsed busy = bare(trial.book(), "a.test/f", "failed");
    busy.getFetch().setRetryAt(DomainFixture.START.plus(Duration.ofDays(7)));
    trial.submit("https://a.test/f");
    trial.answer(busy);

    assertThat(trial.status().getState()).isEqualTo("done");
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofDays(7));
  }

  private void hint(RefreshHint hint) {
    trial.submit("https://a.test/f");
    Parsed result = parsed(trial.book(), "a.test/f", "a");
    result.setHint(hint);
    trial.answer(result);
  }

  private static Long seconds(Duration time) {
    return time == null ? null : time.toSeconds();
  }
}
