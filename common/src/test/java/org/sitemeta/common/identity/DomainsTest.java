package org.sitemeta.common.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.testing.Outside;

class DomainsTest {
  @Test
  void thePublicSuffixListsOwnCasesHold() throws IOException {
    List<String[]> cases =
        Files.readAllLines(Outside.shared("samples/public-suffix-tests.txt")).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("//") && !line.startsWith("null "))
            .map(line -> line.split(" ", -1))
            .toList();

    assertThat(cases)
        .hasSizeGreaterThan(70)
        .allSatisfy(
            words ->
                assertThat(Domains.find(words[0]))
                    .as(words[0])
                    .isEqualTo(words[1].equals("null") ? null : Hosts.normalize(words[1])));
  }

  @ParameterizedTest
  @CsvSource({
    "WWW.Bücher.example., xn--bcher-kva.example",
    "a.b.shop.test, shop.test",
    "shop.co.uk, shop.co.uk",
    "www.co.uk, www.co.uk",
    "me.github.io, me.github.io",
    "blog.me.github.io, me.github.io",
    "my_shop.example.com, example.com",
    "my_shop.github.io, my_shop.github.io",
    "ab--cd.com, ab--cd.com",
    "shop.co.za, shop.co.za",
    "www.faß.de, xn--fa-hia.de",
    "xn--fa-hia.de, xn--fa-hia.de",
    "i❤.ws, xn--i-7iq.ws",
    "🦀.ws, xn--zs9h.ws"
  })
  void aNameGivesItsRegistrableDomain(String name, String domain) {
    assertThat(Domains.of(name)).isEqualTo(domain);
  }

  @ParameterizedTest
  @CsvSource({
    "com, public suffix",
    "co.uk, public suffix",
    "github.io, public suffix",
    "localhost, single word",
    "127.0.0.1, IP address",
    "0x7f.1, IP address",
    "[::1], IP address"
  })
  void aBareSuffixOrAnAddressIsRefusedWithTheReason(String name, String reason) {
    assertThatThrownBy(() -> Domains.of(name))
        .isInstanceOf(BadTargetException.class)
        .hasMessageContaining(reason);
  }
}
