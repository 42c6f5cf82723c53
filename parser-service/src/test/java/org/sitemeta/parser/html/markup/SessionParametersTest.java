package org.sitemeta.parser.html.markup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionParametersTest {
  @ParameterizedTest
  @CsvSource({
    "/a?PHPSESSID=1, /a",
    "/a?b=1&csrf_token=2&c#d, /a?b=1&c#d",
    "/a?csrftoken=2&b=1, /a?b=1",
    "/a?nonce&nonces=1&b=nonce=2, /a?nonce&nonces=1&b=nonce=2",
    "/a#b?nonce=1, /a#b?nonce=1"
  })
  void onlyAParameterWithANoncesWholeNameIsRemoved(String url, String stripped) {
    assertThat(SessionParameters.strip(url)).isEqualTo(stripped);
  }
}
