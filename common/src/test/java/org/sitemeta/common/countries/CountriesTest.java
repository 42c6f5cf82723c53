package org.sitemeta.common.countries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountriesTest {
  @ParameterizedTest
  @CsvSource({
    "gb, GB",
    "UK, GB",
    "U.K., GB",
    "Scotland, GB",
    "U.S.A., US",
    "u.s., US",
    "The United States of America, US",
    "United States (US), US",
    "DEU, DE",
    "Deutschland, DE",
    "Osterreich, AT",
    "Schweiz / Suisse, CH",
    "ÉTATS-UNIS, US",
    "The Netherlands, NL",
    "Trinidad and Tobago, TT",
    "Saint Lucia, LC",
    "Türkiye, TR",
    "日本, JP",
    "台灣, TW",
    "Ελλάδα, GR",
    "भारत, IN",
    "Magyarország, HU",
    "NA, NA"
  })
  void aCodeOrANameGivesTheCode(String text, String code) {
    assertThat(Countries.code(text)).isEqualTo(code);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "NY", "XYZ", "N/A", "Europe", "Texas", "USA / Canada", "1"})
  void otherTextGivesNone(String text) {
    assertThat(Countries.code(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "US, U.S.A.",
    "US, United States (US)",
    "HU, Magyarország",
    "AT, Osterreich",
    "XK, Kosovo"
  })
  void aCountrysSpellingsAllGiveItsCode(String code, String spelling) {
    assertThat(Countries.spellings(code))
        .contains(spelling)
        .allMatch(each -> code.equals(Countries.code(each)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "de", "fr", "es", "it", "pl", "ru", "ko", "ar", "uk", "th"})
  void noNameInALanguageGivesAnotherCountrysCode(String language) {
    int found = 0;
    for (String code : Locale.getISOCountries()) {
      String name =
          Locale.forLanguageTag("und-" + code).getDisplayCountry(Locale.forLanguageTag(language));
      assertThat(Countries.code(name)).as(name).isIn(code, null);
      found += code.equals(Countries.code(name)) ? 1 : 0;
    }
    assertThat(found).isGreaterThan(240);
  }
}
