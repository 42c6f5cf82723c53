package org.sitemeta.common.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostsTest {
  @ParameterizedTest
  @CsvSource({
    "Bücher.TEST, xn--bcher-kva.test",
    "bu\u0308cher.test, xn--bcher-kva.test",
    "XN--BCHER-KVA.test., xn--bcher-kva.test",
    "faß.test, xn--fa-hia.test",
    "βόλος.test, xn--nxasmm1c.test",
    "ＳＨＯＰ。test, shop.test",
    "sh\u00adop.test, shop.test"
  })
  void namesAreMappedByUts46WithoutItsTransitionalRules(String name, String host) {
    assertThat(Hosts.normalize(name)).isEqualTo(host);
    assertThat(Hosts.normalize(host)).isEqualTo(host);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "a..test",
        "-a.test",
        "a-.test",
        "a b.test",
        "a\0.test",
        "a／b.test",
        "a\u200db.test",
        "aא.test",
        "\u0308a.test",
        "\ud800.test"
      })
  void whatIsNoHostNameIsRefused(String name) {
    assertThatThrownBy(() -> Hosts.normalize(name)).isInstanceOf(BadTargetException.class);
  }

  @Test
  void aLabelHas63CharactersAndAName253() {
    String label = "a".repeat(63) + ".";
    assertThat(Hosts.normalize(label.repeat(3) + "a".repeat(61))).hasSize(253);
    assertThatThrownBy(() -> Hosts.normalize(label.repeat(3) + "a".repeat(62)))
        .hasMessageContaining("253");
    assertThatThrownBy(() -> Hosts.normalize("a" + label + "test")).hasMessageContaining("63");
  }
}
