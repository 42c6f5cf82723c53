package org.sitemeta.fetcher.net;

import java.net.InetSocketAddress;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/** How connections are made. */
record NetSettings(
    List<ConnectTo> connectTo,
    List<AddressRange> allowedRanges,
    @Nullable ForwardProxy proxy,
    List<InetSocketAddress> dnsServers,
    Duration dnsTimeout,
    Duration connectTimeout,
    List<Certificate> trusted) {

  static NetSettings from(Settings settings) {
    return new NetSettings(
        each(settings, "fetch.connect-to", ConnectTo::parse),
        each(settings, "fetch.allowed-ranges", AddressRange::parse),
        proxy(settings),
        each(settings, "fetch.dns-servers", text -> IpAddresses.withPort(text, 53)),
        Limits.time(settings, "fetch.dns-timeout", Duration.ofSeconds(5)),
        Limits.time(settings, "fetch.connect-timeout", Duration.ofSeconds(10)),
        settings.parsed("fetch.trust-store", List.of(), TlsClient::readCertificates));
  }

  private static <T> List<T> each(Settings settings, String name, Function<String, T> parser) {
    return settings.parsed(
        name, List.of(), all -> settings.list(name).stream().map(parser).toList());
  }

  private static @Nullable ForwardProxy proxy(Settings settings) {
    String text = settings.optional("fetch.proxy");
    try {
      return text == null ? null : ForwardProxy.parse(text);
    } catch (IllegalArgumentException e) {
      throw new SettingException(Settings.variable("fetch.proxy") + ": " + e.getMessage());
    }
  }
}
