package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Pins the stored names. Add to these documents, and never take away. */
class DomainJsonTest {
  private static final String SUMMARY =
      """
      {"visits": {"visit": {"number": 2, "deadline": 3, "priority": "BULK", "awaited": ["a.test/"]},
         "lastVisit": 2, "notBefore": 3, "missed": 1, "backOffUntil": 2},
       "sourceCounts": {"all": 6, "wanted": 5, "urgent": 4, "discovered": 3, "withWaitingLinks": 2,
         "diagnosticCharacters": 1, "outcomes": {"failed:dns": 1}},
       "crossDomainLinks": {
         "outgoing": {"k": {"link": {"source": "b.test/m", "role": "discovered", "url": "http://b.test/m", "owner": "b.test"}, "count": 1, "refreshing": 1}},
         "incoming": {"a.test/m": {"link": {"source": "a.test/m", "role": "discovered"}, "count": 2, "refreshing": 0}},
         "admitted": ["a.test/m"]},
       "submitted": {"blocks": {"x.a.test": {"stamp": {"time": 1, "partition": 0, "offset": 2, "line": 1}, "active": true, "removedUpTo": 3}},
       "earlyUnblocks": {"y.a.test": {"time": 1, "partition": 0, "offset": 3, "line": 1}},
       "liveTargets": 1, "targetRows": 2, "nextTargetPosition": 3,
       "forgotten": {"time": 1, "partition": 0, "offset": 0, "line": 1, "producerTimeTopic": "t", "endOffsets": [1, 0]},
       "forgottenUpTo": 0, "retiringLists": ["a.test/sitemap.xml"]},
       "nextSourcePosition": 7, "submittedAt": 4, "completedAt": 5, "begun": true, "smbmeta": "a.test/smbmeta.xml",
       "adjuncts": 9, "held": 1, "statusSentAt": 6, "statusOutdated": true}""";

  private static final String TARGET =
      """
      {"spelling": "a.test", "forgotten": {"time": 1, "partition": 0, "offset": 1, "line": 1},
       "submissions": [{"stamp": {"time": 2, "partition": 2, "offset": 3, "line": 4},
         "reference": "", "once": true, "onlyIfNew": true}]}""";

  private static final String SOURCE =
      """
      {"role": "home", "address": {"url": "https://a.test/", "origin": "https://a.test", "finalUrl": "https://b.test/"},
       "reachability": {"site": "ONCE", "document": "REFRESH", "otherDomains": "ONCE", "links": 2, "refreshingLinks": 1,
         "link": {"source": "a.test/", "role": "page"}, "linkedFrom": "x.a.test", "mode": "REFRESH"},
       "content": {"format": "html",
         "hint": {"interval": 1, "countsFrom": 2, "minimum": 3, "closed": [{"from": 0, "until": 9}]},
         "validators": {"etag": "e", "lastModified": "l", "bodyHash": "h", "reader": "1", "outcome": {"name": "absent"}},
         "unchanged": 8, "adjuncts": 1, "onlyHtml": true, "guidSample": {"ids": {"1": 2}}, "identifiedByLinks": true,
         "linksDropped": true, "diagnosticCount": 1,
         "diagnostics": [{"severity": "error", "code": "c", "message": "m", "line": 1}]},
       "discovered": true, "once": true, "lastVisit": 1, "wantedAfter": 0, "urgent": true, "dueAt": 2, "interval": 3,
       "outcome": {"name": "failed", "reason": "dns", "message": "m"}, "fetchedAt": 4, "lastGoodAt": 5,
       "failingSince": 6, "failures": 7, "unconfirmed": true, "linksWaiting": true}""";

  private static final String LINKS =
      """
      {"followed": [{"source": "a.test/f", "role": "discovered", "url": "https://a.test/f"}],
       "waiting": [{"source": "a.test/smbmeta.xml", "role": "smbmeta"}]}""";

  @Test
  void everyStoredFieldIsReadAndWrittenAgain() throws IOException {
    assertSame(DomainJson.write(DomainJson.readDomain("a.test", SUMMARY, null, null)), SUMMARY);
    SubmittedTarget target = DomainJson.readTarget("a.test", 0, TARGET);
    assertSame(DomainJson.write(target), TARGET);
    assertSame(DomainJson.writeStatus(target), "{\"target\": \"a.test\", \"reference\": \"\"}");
    Source source = DomainJson.readSource("a.test/", 0, SOURCE, LINKS);
    assertSame(DomainJson.write(source), SOURCE);
    assertSame(DomainJson.writeLinks(source), LINKS);
  }

  @Test
  void theNumbersAndNamesOfQueuesAndPrioritiesStay() {
    assertThat(Arrays.stream(ScheduleQueueKind.values()).map(each -> each.number() + each.name()))
        .containsExactly("0URGENT", "1BEGUN", "2BULK", "3REFRESH", "4OUT");
    assertThat(Arrays.stream(VisitPriority.values()).map(each -> each.number() + each.name()))
        .containsExactly("0URGENT", "1BULK", "2REFRESH");
  }

  private static void assertSame(String written, String stored) throws IOException {
    ObjectMapper json = new ObjectMapper();
    assertThat(json.readTree(written)).isEqualTo(json.readTree(stored));
  }
}
