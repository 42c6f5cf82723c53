package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.TargetStatus;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

class SubmissionRulesTest {
  private final DomainFixture trial = new DomainFixture();

  @Test
  void repeatsMergeUntilTheVisitIsIssuedAndALaterOneCausesOneMore() {
    trial.submit("https://a.test/f");
    trial.submit("http://www.a.test/f");
    Visit first = trial.book();
    assertThat(first.getSources()).hasSize(1);

    trial.submit("https://a.test/f");
    trial.submit("https://a.test/f");
    assertThat(trial.domain.turn().line()).isEqualTo(ScheduleQueue.OUT);
    trial.answer(parsed(first, "a.test/f", "a"));
    assertThat(trial.status().getState()).isEqualTo("pending");

    trial.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(trial.elapsed()).isZero();
    assertThat(trial.status().getState()).isEqualTo("done");
    assertThat(trial.domain.turn().line()).isEqualTo(ScheduleQueue.REFRESH);
  }

  @Test
  void aRedeliveredSubmissionAndOnlyIfNewLeaveTheScheduleAlone() {
    SubmissionStamp stamp = trial.stamp();
    trial.submit("a.test", stamp, options -> options.setReference("old"));
    trial.visit((visit, source) -> bare(visit, source, "absent"));
    Domain.Turn turn = trial.domain.turn();

    trial.submit("a.test", stamp, options -> {});
    trial.submit(
        "a.test",
        trial.stamp(),
        options -> {
          options.setOnlyIfNew(true);
          options.setReference("new");
        });

    assertThat(trial.domain.turn()).isEqualTo(turn);
    assertThat(trial.status().getTargets()).containsExactly(new TargetStatus("a.test", "new"));
  }

  @Test
  void withoutRefreshATargetIsHarvestedOnce() {
    trial.submit("https://a.test/f", trial.stamp(), options -> options.setRefresh(false));
    trial.visit((visit, source) -> parsed(visit, source, "a"));
    assertThat(trial.domain.turn()).isNull();
    assertThat(trial.stored).hasSize(1);
  }

  @Test
  void aForgetOutranksEarlierSubmissionsAndNoLaterOneInAnyOrderOfReading() {
    SubmissionStamp earlier = trial.stamp();
    SubmissionStamp forget = trial.stamp();
    SubmissionStamp later = trial.stamp();
    trial.forget("www.a.test", forget);
    trial.submit("shop.a.test", earlier, options -> {});
    assertThat(trial.domain.isLive()).isFalse();

    trial.submit("a.test", later, options -> {});
    trial.forget("a.test", forget);
    assertThat(trial.status().getTargets())
        .extracting(TargetStatus::getTarget)
        .containsExactly("a.test");
  }

  @Test
  void aVisitFromBeforeAForgetDoesNotAnswerALaterSubmission() {
    trial.submit("https://a.test/f");
    Visit old = trial.book();
    trial.forget("a.test", trial.stamp());
    trial.submit("https://a.test/f");

    trial.answer(parsed(old, "a.test/f", "a"));

    assertThat(trial.stored).isEmpty();
    assertThat(trial.domain.turn().line()).isEqualTo(ScheduleQueue.BULK);
  }

  @Test
  void forgettingASubdomainOrADocumentRemovesOnlyWhatItBrought() {
    trial.submit("a.test");
    trial.submit("shop.a.test");
    trial.submit("a.test/site.idx");
    trial.visit((visit, source) -> parsed(visit, source, "x"));

    trial.forget("shop.a.test", trial.stamp());
    trial.forget("a.test/site.idx", trial.stamp());

    assertThat(trial.removals).containsOnly(RemovalReason.FORGOTTEN).hasSize(3);
    assertThat(trial.status().getSources())
        .extracting(SourceStatus::getUrl)
        .containsExactly(
            "https://a.test/smbmeta.xml", "https://a.test/site.idx", "https://a.test/");
  }

  @Test
  void aVisitHasAtMostTwentySourcesAndTheUrgentComeFirst() {
    for (int i = 0; i < 30; i++) {
      trial.submit("https://a.test/" + i);
    }
    trial.submit("https://a.test/now", trial.stamp(), options -> options.setUrgent(true));

    Visit visit = trial.visit((each, source) -> bare(each, source, "absent"));

    assertThat(visit.getSources())
        .hasSize(20)
        .first()
        .extracting(VisitSource::getSource)
        .isEqualTo("a.test/now");
    assertThat(trial.domain.turn().line()).isEqualTo(ScheduleQueue.BEGUN);
  }

  @Test
  void aFormatThatIsSwitchedOffIsNotFetchedAndATargetPastTheLimitIsRefused() {
    DomainFixture narrow =
        new DomainFixture(Map.of("sitemeta.formats", "site-idx", "sitemeta.max-targets", "1"));
    narrow.submit("a.test");
    assertThat(narrow.submit("shop.a.test", narrow.stamp(), options -> {})).isFalse();
    assertThat(narrow.book().getSources())
        .extracting(VisitSource::getSource)
        .containsExactly("a.test/site.idx");
  }
}
