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
  private final DomainFixture fixture = new DomainFixture();

  @BeforeEach
  void harvest() {
    fixture.submit("https://a.test/f");
    fixture.visit((visit, source) -> parsed(visit, source, "a", "b"));
  }

  @ParameterizedTest
  @CsvSource({"absent,", "disallowed,", "fetched,ignored", "fetched,alias"})
  void aWithdrawnSourceLosesItsAdjunctsAndValidatorsAndIsCheckedEarly(
      String result, String outcome) {
    fixture.visit(
        (visit, source) ->
            outcome == null ? bare(visit, source, result) : read(visit, source, outcome));

    RemovalReason reason =
        result.equals("disallowed") ? RemovalReason.OPTED_OUT : RemovalReason.WITHDRAWN;
    assertThat(fixture.removals).containsExactly(reason, reason);
    assertThat(fixture.source("/f").getOutcome()).isEqualTo(outcome == null ? result : outcome);
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofHours(1));
    VisitSource next = fixture.issueVisit().getSources().get(0);
    assertThat(next.getEtag()).isNull();
    assertThat(next.getBodyHash()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent", "parsed"})
  void aSoft404OrAnEmptyFileRemovesOnlyWhenASecondFetchConfirmsIt(String outcome) {
    fixture.visit((visit, source) -> read(visit, source, outcome));
    assertThat(fixture.stored).hasSize(2);
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofHours(1));

    Visit second = fixture.visit((visit, source) -> read(visit, source, outcome));
    assertThat(second.getSources().get(0).getBodyHash()).isNull();
    assertThat(fixture.stored).isEmpty();
  }

  @Test
  void aGoodFetchBetweenTwoSoft404sStartsTheCountAgain() {
    fixture.visit((visit, source) -> read(visit, source, "absent"));
    fixture.visit((visit, source) -> parsed(visit, source, "a", "b"));
    fixture.visit((visit, source) -> read(visit, source, "absent"));
    assertThat(fixture.removals).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFailureChangesNothingUntilItHasLastedNinetyDays(boolean unreadable) {
    List<Duration> waits = new ArrayList<>();
    while (fixture.removals.isEmpty() && waits.size() < 100) {
      fixture.visit(
          (visit, source) ->
              unreadable ? read(visit, source, "invalid") : bare(visit, source, "failed"));
      waits.add(fixture.waitOf("/f"));
    }

    assertThat(fixture.removals).containsExactly(RemovalReason.EXPIRED, RemovalReason.EXPIRED);
    assertThat(fixture.source("/f").getFailingSince())
        .isEqualTo(DomainFixture.START.plus(Duration.ofDays(7)));
    assertThat(fixture.elapsed().minusDays(7)).isBetween(Duration.ofDays(90), Duration.ofDays(99));
    assertThat(waits.get(0)).isBetween(Duration.ofMinutes(4), Duration.ofMinutes(6));
    assertThat(waits.subList(0, 6)).isSorted();
  }

  @Test
  void resubmissionsDoNotLengthenTheBackOffButRetriesDo() {
    for (int i = 0; i < 5; i++) {
      fixture.submit("https://a.test/f");
      fixture.visit((visit, source) -> bare(visit, source, "failed"));
    }
    assertThat(fixture.waitOf("/f")).isBetween(Duration.ofMinutes(4), Duration.ofMinutes(6));

    fixture.visit((visit, source) -> bare(visit, source, "failed"));
    assertThat(fixture.waitOf("/f")).isBetween(Duration.ofMinutes(16), Duration.ofMinutes(24));
  }

  @Test
  void norDoTheyLengthenTheIntervalOfAnUnchangedFile() {
    for (int i = 0; i < 5; i++) {
      fixture.submit("https://a.test/f");
      fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    }
    assertThat(fixture.waitOf("/f")).isEqualTo(Duration.ofDays(7));
  }

  @Test
  void aFailureIsFoundByItsReasonAndByItsLatestCause() {
    for (String cause : List.of("tls", "http-503")) {
      int sent = fixture.statusesSent;
      fixture.visit(
          (visit, source) -> {
            Parsed result = bare(visit, source, "failed");
            result.getFetch().setReason("robots-unavailable");
            result.getFetch().setMessage("[" + cause + "] cannot read it");
            return result;
          });

      assertThat(fixture.domain.outcomeCodes())
          .containsOnly("failed:robots-unavailable", "failed:" + cause);
      assertThat(fixture.statusesSent).isEqualTo(sent + 1);
    }
  }

  @Test
  void anUnchangedFileEndsARunOfFailures() {
    fixture.visit((visit, source) -> bare(visit, source, "failed"));
    fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(fixture.source("/f").getOutcome()).isEqualTo("unchanged");
    assertThat(fixture.source("/f").getFailingSince()).isNull();
  }

  @Test
  void anUnchangedInvalidFileStaysInvalidWithItsDiagnostics() {
    fixture.visit(
        (visit, source) -> {
          Parsed result = read(visit, source, "invalid");
          result.setDiagnostics(
              List.of(new Diagnostic("error", "cut-off", "The file ends early.", 3)));
          return result;
        });
    fixture.visit((visit, source) -> bare(visit, source, "not-modified"));

    assertThat(fixture.source("/f").getOutcome()).isEqualTo("invalid");
    assertThat(fixture.source("/f").getDiagnostics())
        .extracting(Diagnostic::getLine)
        .containsExactly(3);
    assertThat(fixture.stored).hasSize(2);
  }

  @Test
  void everyFifthFetchOfAnUnchangedFileIsUnconditional() {
    List<String> tags = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      tags.add(
          fixture
              .visit((visit, source) -> bare(visit, source, "not-modified"))
              .getSources()
              .get(0)
              .getEtag());
    }
    assertThat(tags).containsExactly("\"tag\"", "\"tag\"", "\"tag\"", "\"tag\"", null, "\"tag\"");
  }

  @Test
  void notModifiedIsNotBelievedOfAnotherBodyThanTheStoredOne() {
    Parsed result = bare(fixture.issueVisit(), "a.test/f", "not-modified");
    result.getFetch().setBodyHash("other");
    fixture.answer(result);

    assertThat(fixture.issueVisit().getSources().get(0).getBodyHash()).isNull();
  }

  @Test
  void aNewParserVersionReadsAnUnchangedFileAgainAtOnce() {
    fixture.visit(
        (visit, source) -> {
          Parsed result = bare(visit, source, "not-modified");
          result.setReader("two");
          return result;
        });
    Duration before = fixture.elapsed();

    assertThat(fixture.issueVisit().getSources().get(0).getBodyHash()).isNull();
    assertThat(fixture.elapsed()).isEqualTo(before);
  }

  @Test
  void aStatusIsSentForANewOutcomeOrAfterAMonthButNotForEachRefresh() {
    assertThat(fixture.statusesSent).isEqualTo(1);
    fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(fixture.statusesSent).isEqualTo(1);

    fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(fixture.elapsed()).isGreaterThan(Duration.ofDays(30));
    assertThat(fixture.statusesSent).isEqualTo(2);

    fixture.visit((visit, source) -> bare(visit, source, "failed"));
    assertThat(fixture.statusesSent).isEqualTo(3);
    assertThat(fixture.status().getState()).isEqualTo("done");
  }
}
