package org.sitemeta.fetcher.net;

import java.net.InetSocketAddress;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.tls.TlsClient;
import org.sitemeta.fetcher.tls.TlsProvider;

/** How connections are made. */
record NetSettings(
    List<ConnectTo> connectTo,
    List<AddressRange> allowedRanges,
    @Nullable ForwardProxy proxy,
    List<InetSocketAddress> dnsServers,
    Duration dnsTimeout,
    int dnsQueries,
    Duration connectTimeout,
    TlsProvider tlsProvider,
    List<Certificate> trusted) {

  static NetSettings from(Settings settings) {
    return new NetSettings(
        each(settings, FetcherConfig.CONNECT_TO, ConnectTo::parse),
        each(settings, FetcherConfig.ALLOWED_RANGES, AddressRange::parse),
        proxy(settings),
        each(settings, FetcherConfig.DNS_SERVERS, text -> IpAddresses.withPort(text, 53)),
        settings.get(FetcherConfig.DNS_TIMEOUT),
        settings.get(FetcherConfig.DNS_QUERIES),
        settings.get(FetcherConfig.CONNECT_TIMEOUT),
        settings.get(FetcherConfig.TLS, TlsProvider::choose),
        settings.get(
            FetcherConfig.TRUST_STORE,
            file -> file.map(TlsClient::readCertificates).orElse(List.of())));
  }

  private static <T> List<T> each(
      Settings settings, Setting<List<String>> setting, Function<String, T> parser) {
    return settings.get(setting, parts -> parts.stream().map(parser).toList());
  }

  private static @Nullable ForwardProxy proxy(Settings settings) {
    String text = settings.get(FetcherConfig.PROXY).orElse(null);
    try {
      return text == null ? null : ForwardProxy.parse(text);
    } catch (IllegalArgumentException e) {
      throw new SettingException(FetcherConfig.PROXY.variable() + ": " + e.getMessage());
    }
  }
}
