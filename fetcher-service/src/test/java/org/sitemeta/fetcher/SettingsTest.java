package org.sitemeta.fetcher;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;

class SettingsTest {
  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @ParameterizedTest
  @CsvSource({
    "fetch.host-delay, soon",
    "fetch.host-delay, 2d",
    "fetch.timeout, 0",
    "fetch.allowed-ranges, 10.0.0.0/33",
    "fetch.allowed-ranges, intranet",
    "fetch.dns-servers, dns.test",
    "fetch.user-agent, bücherbot",
    "fetch.contact-url, example.test",
    "fetch.trust-store, no-such-file.pem",
    "fetch.memory, 0",
    "max-document-size, 2GiB"
  })
  void aWrongSettingIsRefusedByName(String name, String value) {
    assertThatThrownBy(fixture.set(name, value)::fetcher)
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(Setting.variableOf("sitemeta." + name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"socks5://me:secret@proxy.test", "http://me:secret%zz@proxy.test"})
  void aWrongProxyIsRefusedWithoutItsPassword(String proxy) {
    assertThatThrownBy(fixture.set("fetch.proxy", proxy)::fetcher)
        .hasMessage("SITEMETA_FETCH_PROXY: expected http://[USER:PASSWORD@]HOST[:PORT]");
  }
}
