package org.sitemeta.fetcher.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectToTest {
  @ParameterizedTest
  @CsvSource({
    "shop.test:80:127.0.0.1:1, shop.test, 80, true",
    "SHOP.test:80:127.0.0.1:1, shop.test, 80, true",
    "shop.test:80:127.0.0.1:1, www.shop.test, 80, false",
    "shop.test:80:127.0.0.1:1, shop.test, 443, false",
    "*.test:80:127.0.0.1:1, www.shop.test, 80, true",
    "*.test:80:127.0.0.1:1, contest, 80, false",
    "*:*:127.0.0.1:1, shop.example, 8443, true",
    "::[::1]:1, shop.example, 8443, true",
    "bücher.test::localhost:, xn--bcher-kva.test, 443, true"
  })
  void aRuleMatchesByHostAndPort(String rule, String host, int port, boolean matches) {
    assertThat(ConnectTo.parse(rule).matches(host, port)).isEqualTo(matches);
  }

  @Test
  void anEmptyDestinationPartStaysAsItWas() {
    assertThat(ConnectTo.parse("shop.test:80::8080").toHost()).isNull();
    assertThat(ConnectTo.parse("shop.test:80::8080").toPort(80)).isEqualTo(8080);
    assertThat(ConnectTo.parse("shop.test:80:localhost:").toPort(80)).isEqualTo(80);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a.test:80:127.0.0.1",
        "a.test:x:b:1",
        "a.test:80:b:70000",
        "a*:80:b:1",
        "*.:80:b:1",
        "*:80:[zz]:1",
        "*:80:::1:1"
      })
  void anythingElseIsRefused(String rule) {
    assertThatThrownBy(() -> ConnectTo.parse(rule)).isInstanceOf(IllegalArgumentException.class);
  }
}
