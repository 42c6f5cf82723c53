package org.sitemeta.parser.formats.smbmeta;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormsTest {
  @ParameterizedTest
  @CsvSource({
    "930, 09:30",
    "0930, 09:30",
    "9:30, 09:30",
    "23:59, 23:59",
    "000, 00:00",
    "2400, 24:00",
    "24:00, 24:00",
    "2401,",
    "2500,",
    "0960,",
    "9,",
    "30,",
    ":30,",
    "9:3,",
    "9::30,",
    "00930,",
    "9.30,",
    "1:a0,",
    "noon,"
  })
  void aTimeOfDayHasOneSpelling(String text, String time) {
    assertThat(LocationMapping.clock(text)).isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource({
    "en, true",
    "en-US, true",
    "gsw-1996-a-b-c-abcdefgh, true",
    "e, false",
    "engl, false",
    "e1, false",
    "en-, false",
    "en--us, false",
    "en_US, false",
    "en-abcdefghi, false",
    "en-a-b-c-d-e-f, false"
  })
  void aLanguageIsAShortCodeWithFewSubtags(String tag, boolean valid) {
    assertThat(StructureValidator.isLanguage(tag)).isEqualTo(valid);
  }
}
