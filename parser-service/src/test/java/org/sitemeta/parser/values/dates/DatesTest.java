package org.sitemeta.parser.values.dates;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Tue, 04 Mar 2025 08:15:30 GMT          | 2025-03-04T08:15:30Z
          Wed, 31 Dec 2025 23:59:59 +0000        | 2025-12-31T23:59:59Z
          Tue, 04 Mar 2025 08:15:30 +0100        | 2025-03-04T07:15:30Z
          Tue, 04 MAR 2025 08:15:30 GMT          | 2025-03-04T08:15:30Z
          Fri, 4 Mar 25 08:15 EDT                | 2025-03-04T12:15:00Z
          04 mar 99 08:15:00 +0530               | 1999-03-04T02:45:00Z
          mar, 04 Apr 2025 08:15:00 -0100 (EGT)  | 2025-04-04T09:15:00Z
          Tuesday, 04-Mar-25 08:15:30 GMT+01:00  | 2025-03-04T07:15:30Z
          Tue Mar  4 08:15:30 CST 2025           | 2025-03-04T14:15:30Z
          Tue Mar 4 08:15:30 +0100 2025          | 2025-03-04T07:15:30Z
          March 4th, 2025 at 12:15 am            | 2025-03-04T00:15:00Z
          2025-03-04T08:15:30.123456-05:00       | 2025-03-04T13:15:30.123Z
          2025-03-04 08:15+01                    | 2025-03-04T07:15:00Z
          2025/3/4 8:15:30 PM                    | 2025-03-04T20:15:30Z
          20250304T081530Z                       | 2025-03-04T08:15:30Z
          20250304081530                         | 2025-03-04T08:15:30Z
          2025-03-04T24:00:00Z                   | 2025-03-05T00:00:00Z
          2025-03                                | 2025-03-01T00:00:00Z
          2025                                   | 2025-01-01T00:00:00Z
          1741076130                             | 2025-03-04T08:15:30Z
          1741076130123                          | 2025-03-04T08:15:30.123Z
          """)
  void aDateIsReadAsSitesWriteIt(String text, Instant time) {
    assertThat(Dates.parse(text)).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "now",
        "03/04/2025",
        "2025-02-30",
        "0000-00-00 00:00:00",
        "2024-2025",
        "4 Mar",
        "Sun, 30 Feb 2025 08:15:30 GMT",
        "Tue, 04 Mrz 2025 08:15:30 GMT",
        "Mar 2025 25:00",
        "9999-12-31T23:00:00-05:00"
      })
  void whatIsNoDateOrIsAmbiguousGivesNull(String text) {
    assertThat(Dates.parse(text)).isNull();
  }
}
