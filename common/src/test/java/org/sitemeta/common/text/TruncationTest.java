package org.sitemeta.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruncationTest {
  @ParameterizedTest
  @CsvSource({
    "abc, 3, abc, abc",
    "abcd, 3, ab…, abc",
    "ab, 1, …, a",
    "a😀b, 3, a…, a😀",
    "ab😀, 3, ab…, ab",
    "😀😀, 1, …, ''"
  })
  void textIsNeverLongerThanAskedAndNoPairIsSplit(
      String text, int maxLength, String abbreviated, String truncated) {
    assertThat(Truncation.abbreviate(text, maxLength)).isEqualTo(abbreviated);
    assertThat(Truncation.truncate(text, maxLength)).isEqualTo(truncated);
  }
}
