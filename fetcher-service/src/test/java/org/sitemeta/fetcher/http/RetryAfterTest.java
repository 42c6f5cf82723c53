package org.sitemeta.fetcher.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          120                            |                               | PT2M
          0                              |                               |
          -5                             |                               |
          soon                           |                               |
          whenever it suits us, which may be on any day of any of the coming years | |
          99999999999999999999           |                               | PT168H
          Wed, 01 Jan 2025 01:00:00 GMT  |                               | PT1H
          Wednesday, 01-Jan-25 01:00:00 GMT |                            | PT1H
          Wed Jan  1 01:00:00 2025       |                               | PT1H
          Tue, 31 Dec 2024 23:00:00 GMT  |                               |
          Tue, 31 Dec 2024 23:00:00 GMT  | Tue, 31 Dec 2024 22:55:00 GMT | PT5M
          """)
  void bothFormsGiveAWaitOfAtMostAWeek(String value, String date, Duration wait) {
    assertThat(RetryAfter.parse(value, date, Instant.parse("2025-01-01T00:00:00Z")))
        .isEqualTo(wait);
  }
}
