package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DomainJsonTest {
  /** Every field that a release has stored. Add to it, and never take away. */
  private static final String STORED =
      """
      {"targets": {"a.test": {"target": "a.test", "reference": "r", "once": true,
         "stamp": {"time": 1, "partition": 2, "offset": 3, "line": 4}}},
       "sources": {"a.test/": {"role": "home", "url": "https://a.test/", "origin": "https://a.test",
         "once": true, "lastVisit": 1, "wantedAfter": 0, "urgent": true, "dueAt": 2, "interval": 3,
         "hint": {"interval": 1, "countsFrom": 2, "minimum": 3, "closed": [{"from": 0, "until": 9}]},
         "outcome": {"name": "failed", "reason": "dns", "message": "m"}, "format": "html",
         "fetchedAt": 4, "lastGoodAt": 5, "failingSince": 6, "failures": 7, "doubted": true,
         "validators": {"etag": "e", "lastModified": "l", "bodyHash": "h", "reader": "1",
           "outcome": {"name": "absent"}},
         "unchanged": 8, "adjuncts": 9, "leadsCut": true, "leadsDropped": true, "diagnosticCount": 1,
         "leads": [{"source": "b.test/m", "role": "discovered", "url": "http://b.test/m", "owner": "b.test"}],
         "diagnostics": [{"severity": "error", "code": "c", "message": "m", "line": 1}]}},
       "references": [{"lead": {"source": "b.test/m", "role": "discovered"}, "refreshing": true}],
       "referrals": {"a.test/m": {"lead": {"source": "a.test/m", "role": "discovered"}, "count": 2, "refreshing": 1}},
       "forgotten": {"time": 1, "partition": 0, "offset": 0, "line": 1},
       "forgottenTargets": {"x.a.test": {"time": 1, "partition": 0, "offset": 1, "line": 1}},
       "visit": {"number": 2, "deadline": 3, "lane": "BULK", "awaited": ["a.test/"]},
       "lastVisit": 2, "notBefore": 3, "missed": 1, "backOffUntil": 2, "submittedAt": 4, "completedAt": 5, "begun": true,
       "smbmeta": "a.test/smbmeta.xml", "adjuncts": 9, "held": 1, "statusSentAt": 6, "news": true}""";

  @Test
  void everyStoredFieldIsReadAndWrittenAgain() throws IOException {
    ObjectMapper json = new ObjectMapper();
    assertThat(json.readTree(DomainJson.write(DomainJson.read("a.test", STORED))))
        .isEqualTo(json.readTree(STORED));
  }
}
