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
          4 Mar 2025 8:15 p.m.                   | 2025-03-04T20:15:00Z
          Tue, 04 Mrz 2025 08:15:30 GMT          | 2025-03-04T08:15:30Z
          Mi, 07 Mai 2025 08:15:30 +0200         | 2025-05-07T06:15:30Z
          Dienstag, 4. März 2025 um 08:15 Uhr    | 2025-03-04T08:15:00Z
          Pe, 14 Hel 2025 08:15:30 +0000         | 2025-02-14T08:15:30Z
          Ke, 26 Mar 2025 08:15:30 +0000         | 2025-11-26T08:15:30Z
          Ma, 25 Mar 2025 08:15:30 +0000         | 2025-03-25T08:15:30Z
          Di, 04 Mar 2025 08:15:30 +0000         | 2025-03-04T08:15:30Z
          To, 06 Mar 2025 08:15:30 +0000         | 2025-03-06T08:15:30Z
          14. helmikuuta 2025 klo 8.15           | 2025-02-14T08:15:00Z
          mar. 05 août 2025 08:15:30 +0200       | 2025-08-05T06:15:30Z
          mar. 04 nov. 2025                      | 2025-11-04T00:00:00Z
          le 1er juillet 2025 à 8h15             | 2025-07-01T08:15:00Z
          jueves, 2 de enero de 2025             | 2025-01-02T00:00:00Z
          segunda-feira, 6 de outubro de 2025    | 2025-10-06T00:00:00Z
          Qui, 02 Out 2025 08:15:30 -0300        | 2025-10-02T11:15:30Z
          gio, 05 giu 2025 08:15:30 CEST         | 2025-06-05T06:15:30Z
          di, 04 mrt 2025 08:15:30 +0100         | 2025-03-04T07:15:30Z
          pt., 14 lis 2025 08:15:30 +0000        | 2025-11-14T08:15:30Z
          6 października 2025 r.                 | 2025-10-06T00:00:00Z
          Вт, 04 мар 2025 08:15:30 +0300         | 2025-03-04T05:15:30Z
          2 января 2025 г.                       | 2025-01-02T00:00:00Z
          2025. március 4., kedd                 | 2025-03-04T00:00:00Z
          Sal, 04 Şub 2025 08:15:30 +0000        | 2025-02-04T08:15:30Z
          4 Μαρτίου 2025                         | 2025-03-04T00:00:00Z
          Dezember 2025                          | 2025-12-01T00:00:00Z
          2025年3月4日(火) 08:15                  | 2025-03-04T08:15:00Z
          2025. 3. 4.                            | 2025-03-04T00:00:00Z
          24.03.2025                             | 2025-03-24T00:00:00Z
          24/03/2025 - 08:15                     | 2025-03-24T08:15:00Z
          Mon, 03/24/2025 8:15:30 PM EST         | 2025-03-25T01:15:30Z
          4-4-2025                               | 2025-04-04T00:00:00Z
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
        "03.04.2025",
        "24/03/25",
        "24/13/2025",
        "4 jui 2025",
        "14 listopada 2025",
        "Tue, 04 Xyz 2025 08:15:30 GMT",
        "Season 12 2025",
        "vor 12 Tagen",
        "4 mars - 6 avril 2025",
        "Mar 2025 25:00",
        "9999-12-31T23:00:00-05:00"
      })
  void whatIsNoDateOrIsAmbiguousGivesNull(String text) {
    assertThat(Dates.parse(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({"pl, 2025-11-14T00:00:00Z", "hr, 2025-10-14T00:00:00Z"})
  void theSitesCountryDecidesANameThatMeansTwoMonths(String country, Instant time) {
    assertThat(Dates.parse("14 listopada 2025", country)).isEqualTo(time);
  }
}
