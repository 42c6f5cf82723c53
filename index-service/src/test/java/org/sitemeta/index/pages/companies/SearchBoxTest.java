package org.sitemeta.index.pages.companies;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchBoxTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "weir.test",
        "WWW.Weir.test.",
        "bücher.example",
        "weir.test:8443/about?x=1",
        "https://weir.test/a"
      })
  void aHostOrUrlIsAnAddress(String text) {
    assertThat(SearchBox.read(text).address()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "St. Louis bakery, q",
    "A.B., q",
    "3.5, q",
    "04101-1234, q",
    "'', q",
    "(207) 555-0142, phone",
    "+49 30 901820, phone",
    "desk@weir.test, email"
  })
  void otherTextIsTheValueOfAFilter(String text, String filter) {
    assertThat(SearchBox.read(text)).isEqualTo(new SearchBox(filter, null, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bad..test", "co.uk", "ftp://weir.test/"})
  void whatOnlyLooksLikeADomainHasAFault(String text) {
    assertThat(SearchBox.read(text).address()).isNull();
    assertThat(SearchBox.read(text).fault()).isNotEmpty();
  }
}
