package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;
import static org.sitemeta.index.Results.read;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** What each kind of result does to a source that has two adjuncts. */
class SourceUpdateTest {
  private final DomainFixture trial = new DomainFixture();

  @BeforeEach
  void harvest() {
    trial.submit("https://a.test/f");
    trial.visit((visit, source) -> parsed(visit, source, "a", "b"));
  }

  @ParameterizedTest
  @CsvSource({"absent,", "disallowed,", "fetched,ignored", "fetched,alias"})
  void aWithdrawnSourceLosesItsAdjunctsAndValidatorsAndIsCheckedEarly(
      String result, String outcome) {
    trial.visit(
        (visit, source) ->
            outcome == null ? bare(visit, source, result) : read(visit, source, outcome));

    assertThat(trial.removals).containsExactly(RemovalReason.WITHDRAWN, RemovalReason.WITHDRAWN);
    assertThat(trial.source("/f").getOutcome()).isEqualTo(outcome == null ? result : outcome);
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofHours(1));
    VisitSource next = trial.book().getSources().get(0);
    assertThat(next.getEtag()).isNull();
    assertThat(next.getBodyHash()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent", "parsed"})
  void aSoft404OrAnEmptyFileRemovesOnlyWhenASecondFetchConfirmsIt(String outcome) {
    trial.visit((visit, source) -> read(visit, source, outcome));
    assertThat(trial.stored).hasSize(2);
    assertThat(trial.waitOf("/f")).isEqualTo(Duration.ofHours(1));

    Visit second = trial.visit((visit, source) -> read(visit, source, outcome));
    assertThat(second.getSources().get(0).getBodyHash()).isNull();
    assertThat(trial.stored).isEmpty();
  }

  @Test
  void aGoodFetchBetweenTwoSoft404sStartsTheCountAgain() {
    trial.visit((visit, source) -> read(visit, source, "absent"));
    trial.visit((visit, source) -> parsed(visit, source, "a", "b"));
    trial.visit((visit, source) -> read(visit, source, "absent"));
    assertThat(trial.removals).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFailureChangesNothingUntilItHasLastedNinetyDays(boolean unreadable) {
    List<Duration> waits = new ArrayList<>();
    while (trial.removals.isEmpty() && waits.size() < 100) {
      trial.visit(
          (visit, source) ->
              unreadable ? read(visit, source, "invalid") : bare(visit, source, "failed"));
      waits.add(trial.waitOf("/f"));
    }

    assertThat(trial.removals).containsExactly(RemovalReason.EXPIRED, RemovalReason.EXPIRED);
    assertThat(trial.source("/f").getFailingSince())
        .isEqualTo(DomainFixture.START.plus(Duration.ofDays(7)));
    assertThat(trial.elapsed().minusDays(7)).isBetween(Duration.ofDays(90), Duration.ofDays(99));
    assertThat(waits.get(0)).isBetween(Duration.ofMinutes(4), Duration.ofMinutes(6));
    assertThat(waits.subList(0, 6)).isSorted();
  }

  @Test
  void anUnchangedFileEndsARunOfFailures() {
    trial.visit((visit, source) -> bare(visit, source, "failed"));
    trial.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(trial.source("/f").getOutcome()).isEqualTo("unchanged");
    assertThat(trial.source("/f").getFailingSince()).isNull();
  }

  @Test
  void anUnchangedInvalidFileStaysInvalidWithItsDiagnostics() {
    trial.visit(
        (visit, source) -> {
          Parsed result = read(visit, source, "invalid");
          result.setDiagnostics(
              List.of(new Diagnostic("error", "cut-off", "The file ends early.", 3)));
          return result;
        });
    trial.visit((visit, source) -> bare(visit, source, "not-modified"));

    assertThat(trial.source("/f").getOutcome()).isEqualTo("invalid");
    assertThat(trial.source("/f").getDiagnostics())
        .extracting(Diagnostic::getLine)
        .containsExactly(3);
    assertThat(trial.stored).hasSize(2);
  }

  @Test
  void everyFifthFetchOfAnUnchangedFileIsUnconditional() {
    List<String> tags = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      tags.add(
          trial
              .visit((visit, source) -> bare(visit, source, "not-modified"))
              .getSources()
              .get(0)
              .getEtag());
    }
    assertThat(tags).containsExactly("\"tag\"", "\"tag\"", "\"tag\"", "\"tag\"", null, "\"tag\"");
  }

  @Test
  void notModifiedIsNotBelievedOfAnotherBodyThanTheStoredOne() {
    Parsed result = bare(trial.book(), "a.test/f", "not-modified");
    result.getFetch().setBodyHash("other");
    trial.answer(result);

    assertThat(trial.book().getSources().get(0).getBodyHash()).isNull();
  }

  @Test
  void aNewParserVersionReadsAnUnchangedFileAgainAtOnce() {
    trial.visit(
        (visit, source) -> {
          Parsed result = bare(visit, source, "not-modified");
          result.setReader("two");
          return result;
        });
    Duration before = trial.elapsed();

    assertThat(trial.book().getSources().get(0).getBodyHash()).isNull();
    assertThat(trial.elapsed()).isEqualTo(before);
  }

  @Test
  void aStatusIsSentForANewOutcomeOrAfterAMonthButNotForEachRefresh() {
    assertThat(trial.statusesSent).isEqualTo(1);
    trial.visit((visit, source) -> bare(visit, source, "not-modified"));
    trial.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(trial.statusesSent).isEqualTo(1);

    trial.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(trial.elapsed()).isGreaterThan(Duration.ofDays(30));
    assertThat(trial.statusesSent).isEqualTo(2);

    trial.visit((visit, source) -> bare(visit, source, "failed"));
    assertThat(trial.statusesSent).isEqualTo(3);
    assertThat(trial.status().getState()).isEqualTo("done");
  }
}
