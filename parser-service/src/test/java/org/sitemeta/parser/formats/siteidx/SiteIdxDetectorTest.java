package org.sitemeta.parser.formats.siteidx;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteIdxDetectorTest {
  @ParameterizedTest
  @CsvSource({
    "kiln.test, true",
    "kiln.test., true",
    "a_1.b-2.test.:8080, true",
    "töpfer.𠀀, true",
    "kiln, false",
    "kiln., false",
    ".kiln.test, false",
    "kiln..test, false",
    "kiln.test:, false",
    "kiln.test:123456, false",
    "kiln.test/, false",
    "The kiln.test, false"
  })
  void aHostHasSeveralLabelsAndPerhapsAPort(String text, boolean host) {
    assertThat(SiteIdxDetector.isHost(text)).isEqualTo(host);
  }

  @Test
  void aHostsLabelsAreBoundedInLengthAndNumber() {
    assertThat(SiteIdxDetector.isHost("a".repeat(63) + ".b".repeat(20))).isTrue();
    assertThat(SiteIdxDetector.isHost("a".repeat(64) + ".b")).isFalse();
    assertThat(SiteIdxDetector.isHost("a" + ".b".repeat(21))).isFalse();
  }
}
