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
  private final DomainFixture fixture = new DomainFixture();

  @Test
  void repeatsMergeUntilTheVisitIsIssuedAndALaterOneCausesOneMore() {
    fixture.submit("https://a.test/f");
    fixture.submit("http://www.a.test/f");
    Visit first = fixture.issueVisit();
    assertThat(first.getSources()).hasSize(1);

    fixture.submit("https://a.test/f");
    fixture.submit("https://a.test/f");
    assertThat(fixture.nextVisit().queue()).isEqualTo(ScheduleQueueKind.OUT);
    fixture.answer(parsed(first, "a.test/f", "a"));
    assertThat(fixture.status().getState()).isEqualTo("pending");

    fixture.visit((visit, source) -> bare(visit, source, "not-modified"));
    assertThat(fixture.elapsed()).isZero();
    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.nextVisit().queue()).isEqualTo(ScheduleQueueKind.REFRESH);
  }

  @Test
  void aRedeliveredSubmissionAndOnlyIfNewLeaveTheScheduleAlone() {
    SubmissionOrderKey stamp = fixture.stamp();
    fixture.submit("a.test", stamp, options -> options.setReference("old"));
    fixture.visit((visit, source) -> bare(visit, source, "absent"));
    DueSources.NextVisit turn = fixture.nextVisit();

    fixture.submit("a.test", stamp, options -> {});
    fixture.submit(
        "a.test",
        fixture.stamp(),
        options -> {
          options.setOnlyIfNew(true);
          options.setReference("new");
        });

    assertThat(fixture.nextVisit()).isEqualTo(turn);
    assertThat(fixture.status().getTargets()).containsExactly(new TargetStatus("a.test", "new"));
  }

  @Test
  void withoutRefreshATargetIsHarvestedOnce() {
    fixture.submit("https://a.test/f", fixture.stamp(), options -> options.setRefresh(false));
    fixture.visit((visit, source) -> parsed(visit, source, "a"));
    assertThat(fixture.nextVisit()).isNull();
    assertThat(fixture.stored).hasSize(1);
  }

  @Test
  void aForgetOutranksEarlierSubmissionsAndNoLaterOneInAnyOrderOfReading() {
    SubmissionOrderKey earlier = fixture.stamp();
    SubmissionOrderKey forget = fixture.stamp();
    SubmissionOrderKey later = fixture.stamp();
    fixture.forget("www.a.test", forget);
    fixture.submit("shop.a.test", earlier, options -> {});
    assertThat(fixture.domain.isLive()).isFalse();

    fixture.submit("a.test", later, options -> {});
    fixture.forget("a.test", forget);
    assertThat(fixture.status().getTargets())
        .extracting(TargetStatus::getTarget)
        .containsExactly("a.test");
  }

  @Test
  void aVisitFromBeforeAForgetDoesNotAnswerALaterSubmission() {
    fixture.submit("https://a.test/f");
    Visit old = fixture.issueVisit();
    fixture.forget("a.test", fixture.stamp());
    fixture.submit("https://a.test/f");

    fixture.answer(parsed(old, "a.test/f", "a"));

    assertThat(fixture.stored).isEmpty();
    assertThat(fixture.nextVisit().queue()).isEqualTo(ScheduleQueueKind.BULK);
  }

  @Test
  void forgettingASubdomainOrADocumentRemovesOnlyWhatItBrought() {
    fixture.submit("a.test");
    fixture.submit("shop.a.test");
    fixture.submit("a.test/site.idx");
    fixture.visit((visit, source) -> parsed(visit, source, "x"));

    fixture.forget("shop.a.test", fixture.stamp());
    fixture.forget("a.test/site.idx", fixture.stamp());

    assertThat(fixture.removals).containsOnly(RemovalReason.FORGOTTEN).hasSize(3);
    assertThat(fixture.status().getSources())
        .extracting(SourceStatus::getUrl)
        .containsExactly(
            "https://a.test/smbmeta.xml", "https://a.test/site.idx", "https://a.test/");
  }

  @Test
  void aVisitHasAtMostTwentySourcesAndTheUrgentComeFirst() {
    for (int i = 0; i < 30; i++) {
      fixture.submit("https://a.test/" + i);
    }
    fixture.submit("https://a.test/now", fixture.stamp(), options -> options.setUrgent(true));

    Visit visit = fixture.visit((each, source) -> bare(each, source, "absent"));

    assertThat(visit.getSources())
        .hasSize(20)
        .first()
        .extracting(VisitSource::getSource)
        .isEqualTo("a.test/now");
    assertThat(fixture.nextVisit().queue()).isEqualTo(ScheduleQueueKind.BEGUN);
  }

  @Test
  void aFormatThatIsSwitchedOffIsNotFetchedAndATargetPastTheLimitIsRefused() {
    DomainFixture narrow =
        new DomainFixture(Map.of("sitemeta.formats", "site-idx", "sitemeta.max-targets", "1"));
    narrow.submit("a.test");
    assertThat(narrow.submit("shop.a.test", narrow.stamp(), options -> {})).isFalse();
    assertThat(narrow.issueVisit().getSources())
        .extracting(VisitSource::getSource)
        .containsExactly("a.test/site.idx");
  }
}
