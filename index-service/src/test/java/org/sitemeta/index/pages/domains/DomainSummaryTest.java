package org.sitemeta.index.pages.domains;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.SourceStatus;

class DomainSummaryTest {
  @ParameterizedTest
  @CsvSource({
    "absent, http-404, false, parsed",
    "failed, http-403, false, parsed",
    "failed, http-500, false, parsed",
    "failed, http-500, true, parsed failed",
    "invalid, not-xml, false, parsed invalid"
  })
  void aWellKnownFileIsTroubleOnlyIfTheSiteHasOne(
      String outcome, String reason, boolean wasRead, String shown) {
    SourceStatus home =
        SourceStatus.newBuilder().setUrl("https://a.test/").setOutcome("parsed").build();
    SourceStatus file =
        SourceStatus.newBuilder()
            .setUrl("https://a.test/smbmeta.xml")
            .setOutcome(outcome)
            .setReason(reason)
            .setLastGoodAt(wasRead ? Instant.EPOCH : null)
            .build();
    DomainStatus status =
        DomainStatus.newBuilder()
            .setDomain("a.test")
            .setState("done")
            .setSources(List.of(home, file))
            .build();

    assertThat(DomainSummary.of(status).outcomes()).containsExactly(shown.split(" "));
  }
}
