package org.sitemeta.common.phones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhoneNumbersTest {
  @ParameterizedTest
  @CsvSource({
    "(207) 555-0142, , +12075550142",
    "207.555.0142 ext. 12, , +12075550142",
    "1-800-FLOWERS, , +18003569377",
    "+207-555-0142, , +12075550142",
    "207-555-0142, DE, +12075550142",
    "2075550142, US, +12075550142",
    "2075550142, , ",
    "020 7946 0018, , ",
    "020 7946 0018, GB, +442079460018",
    "+44 (0)20 7946 0018, , +442079460018",
    "0049 30 1234567, , +49301234567",
    "030 / 123 45 67, DE, +49301234567",
    "301234567, DE, ",
    "01 42 68 53 00, FR, +33142685300",
    "915 55 01 42, ES, +34915550142",
    "06 6982 1234, IT, +390669821234",
    "(02) 9374 4000, AU, +61293744000",
    "(123) 456-7890, US, "
  })
  void aNumberNeedsItsCountry(String written, String country, String e164) {
    assertThat(PhoneNumbers.toE164(written, country == null ? List.of() : List.of(country)))
        .isEqualTo(e164);
  }

  @ParameterizedTest
  @CsvSource({
    "kiln.co.uk, en, GB",
    "kiln.io, en-AU, AU",
    "kiln.de, en-US, DE US",
    "kiln.com, de, ''"
  })
  void theEndingComesBeforeTheLanguagesRegion(String host, String language, String countries) {
    assertThat(String.join(" ", CountryHints.of(host, language))).isEqualTo(countries);
  }
}
