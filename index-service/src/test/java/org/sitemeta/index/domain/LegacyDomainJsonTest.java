package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.sitemeta.index.Results.bare;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.TargetStatus;
import org.sitemeta.schemas.Visit;

class LegacyDomainJsonTest {
  /** A site with a feed, an alias and a link past the limit, a document, and two incoming links. */
  private static final String STORED =
      """
      {"targets": {
         "a.test": {"target": "a.test", "reference": "r", "once": false, "stamp": {"time": 5, "partition": 2, "offset": 3, "line": 4}},
         "a.test/doc": {"target": "http://a.test/doc", "once": true, "stamp": {"time": 6, "partition": 2, "offset": 4, "line": 1}}},
       "sources": {
         "a.test/smbmeta.xml": {"role": "smbmeta", "origin": "https://www.a.test", "lastVisit": 1, "dueAt": 900,
           "outcome": {"name": "parsed"}, "format": "smbmeta", "fetchedAt": 4, "lastGoodAt": 4,
           "leads": [{"source": "b.test/m", "role": "discovered", "url": "http://b.test/m", "owner": "b.test"}]},
         "a.test/": {"role": "home", "lastVisit": 1, "wantedAfter": 1, "urgent": true, "dueAt": 2, "interval": 3,
           "hint": {"interval": 1, "countsFrom": 2, "minimum": 3, "closed": [{"from": 0, "until": 9}]},
           "outcome": {"name": "failed", "reason": "dns", "message": "m"}, "format": "html",
           "fetchedAt": 4, "lastGoodAt": 5, "failingSince": 6, "failures": 7, "doubted": true,
           "validators": {"etag": "e", "lastModified": "l", "bodyHash": "h", "reader": "1"},
           "unchanged": 2, "adjuncts": 9, "leadsCut": true, "diagnosticCount": 1,
           "leads": [{"source": "a.test/feed", "role": "discovered", "url": "https://a.test/feed"},
             {"source": "a.test/feed", "role": "discovered", "url": "http://a.test/feed"},
             {"source": "a.test/cut", "role": "discovered", "url": "https://a.test/cut"}],
           "diagnostics": [{"severity": "error", "code": "c", "message": "m", "line": 1}]},
         "a.test/doc": {"role": "document", "url": "http://a.test/doc", "once": true, "leadsDropped": true,
           "outcome": {"name": "absent", "reason": "http-404"}},
         "a.test/feed": {"role": "discovered", "url": "https://a.test/feed", "dueAt": 800, "adjuncts": 2},
         "a.test/map": {"role": "discovered", "url": "https://a.test/map", "dueAt": 700,
           "leads": [{"source": "a.test/feed", "role": "discovered", "url": "https://a.test/feed"}]}},
       "references": [{"lead": {"source": "b.test/m", "role": "discovered", "url": "http://b.test/m", "owner": "b.test"}, "refreshing": true}],
       "referrals": {
         "a.test/map": {"lead": {"source": "a.test/map", "role": "discovered", "url": "https://a.test/map", "owner": "a.test"}, "count": 2, "refreshing": 1},
         "a.test/gone": {"lead": {"source": "a.test/gone", "role": "discovered", "url": "https://a.test/gone", "owner": "a.test"}, "count": 1, "refreshing": 0}},
       "forgotten": {"time": 1, "partition": 0, "offset": 0, "line": 1},
       "forgottenTargets": {"a.test/gone": {"time": 3, "partition": 0, "offset": 1, "line": 1}},
       "visit": {"number": 2, "deadline": 3000, "lane": "URGENT", "awaited": ["a.test/"]},
       "lastVisit": 2, "notBefore": 3, "missed": 1, "backOffUntil": 2, "submittedAt": 4, "begun": true,
       "smbmeta": "a.test/smbmeta.xml", "adjuncts": 12, "held": 1, "statusSentAt": 6, "news": true}""";

  private final DomainFixture fixture = new DomainFixture();

  @BeforeEach
  void convert() {
    fixture.domain = LegacyDomainJson.read("a.test", STORED);
    assertThat(fixture.domain.changedSources()).isEmpty();
    assertThat(fixture.domain.changedTargets()).isEmpty();
    fixture.save();
  }

  @Test
  void theStatusAndTheScheduleAreAsTheyWere() {
    DomainStatus status = fixture.status();
    assertThat(status.getState()).isEqualTo("pending");
    assertThat(status.getAdjunctCount()).isEqualTo(12);
    assertThat(status.getTargets())
        .containsExactly(
            new TargetStatus("a.test", "r"), new TargetStatus("http://a.test/doc", null));
    assertThat(status.getSources())
        .extracting(
            SourceStatus::getUrl,
            SourceStatus::getOutcome,
            SourceStatus::getFormat,
            SourceStatus::getAdjunctCount,
            SourceStatus::getDiagnosticCount)
        .containsExactly(
            tuple("https://www.a.test/smbmeta.xml", "parsed", "smbmeta", 1, 0),
            tuple("https://a.test/", "failed", "html", 9, 2),
            tuple("http://a.test/doc", "absent", null, 0, 1),
            tuple("https://a.test/feed", null, null, 2, 0),
            tuple("https://a.test/map", null, null, 0, 0));
    assertThat(fixture.nextVisit())
        .isEqualTo(new DueSources.NextVisit(ScheduleQueueKind.OUT, 3000));
    assertThat(fixture.domain.openVisitPriority()).isEqualTo(VisitPriority.URGENT);
    assertThat(fixture.domain.held()).isOne();
    assertThat(fixture.domain.source("a.test/").isUnconfirmed()).isTrue();
    assertThat(VisitPlanner.toVisitSource(fixture.domain.source("a.test/")).getEtag())
        .isEqualTo("e");
    assertThat(fixture.statusesSent).isZero();
    assertThat(fixture.linkChanges).isEmpty();
  }

  @Test
  void theVisitThatWasOutEndsAndItsPageRetiresWhatOnlyItLedTo() {
    Visit out = Visit.newBuilder().setDomain("a.test").setVisit(2).build();
    fixture.answer(bare(out, "a.test/", "absent"));

    assertThat(fixture.status().getState()).isEqualTo("done");
    assertThat(fixture.domain.source("a.test/feed")).isNull();
  }

  @Test
  void whatWasForgottenStaysSoAndAForgetTakesEverything() {
    fixture.submit(
        "https://a.test/gone", new SubmissionOrderKey(2, 0, 0, 1, null, null), options -> {});
    assertThat(fixture.status().getTargetCount()).isEqualTo(2);

    fixture.forget("a.test", fixture.stamp());

    assertThat(fixture.domain.isLive()).isFalse();
    assertThat(fixture.linkChanges)
        .extracting(CrossDomainLinkChange::owner)
        .containsExactly("b.test");
  }
}
