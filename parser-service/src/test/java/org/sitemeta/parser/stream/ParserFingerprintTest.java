package org.sitemeta.parser.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.sitemeta.parser.record.Options;

class ParserFingerprintTest {
  @Test
  void theOutputVersionRisesWheneverTheSpecimensOutputChanges() throws IOException {
    assertThat(SpecimenOutput.hash())
        .as(
            "The parser's output has changed. Run parser-service/raise-version, so that the change reaches documents that their sites do not change")
        .isEqualTo(ParserFingerprint.current().specimenHash());
  }

  @Test
  void theFingerprintHasTheOutputVersionAndFollowsTheSettings() {
    assertThat(ParserFingerprint.of(Options.DEFAULT))
        .startsWith(ParserFingerprint.current().number() + "-")
        .isNotEqualTo(ParserFingerprint.of(Options.DEFAULT.withoutFormat("rss")));
  }
}
