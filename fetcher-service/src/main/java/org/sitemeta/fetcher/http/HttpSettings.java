package org.sitemeta.fetcher.http;

import java.time.Duration;
import java.util.Objects;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.Settings;

/**
 * What requests say, and how much their answers may take.
 *
 * @param minRate each so many bytes of a body extend its deadline by a second
 * @param maxWait how long a request waits in the queue of an IP address
 */
record HttpSettings(
    String userAgent,
    Duration timeout,
    int minRate,
    int memory,
    int addressConnections,
    Duration maxWait) {
  private static final String VERSION =
      Objects.requireNonNullElse(HttpSettings.class.getPackage().getImplementationVersion(), "0");

  static HttpSettings from(Settings settings) {
    String agent = settings.get(FetcherConfig.USER_AGENT).orElse("sitemeta/" + VERSION);
    String contact =
        settings.get(FetcherConfig.CONTACT_URL).map(url -> " (+" + url + ")").orElse("");
    return new HttpSettings(
        agent + contact,
        settings.get(FetcherConfig.TIMEOUT),
        settings.get(FetcherConfig.MIN_RATE),
        settings.get(FetcherConfig.MEMORY),
        settings.get(FetcherConfig.ADDRESS_CONNECTIONS),
        settings.get(FetcherConfig.MAX_WAIT));
  }
}
