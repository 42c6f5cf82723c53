package org.sitemeta.fetcher.http;

import java.time.Duration;
import java.util.Objects;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.net.Limits;

/**
 * What requests say, and how much their answers may take.
 *
 * @param minRate each so many bytes of a body earn it another second
 * @param maxWait how long a request waits for its turn at an address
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
    String agent = settings.parsed("fetch.user-agent", "sitemeta/" + VERSION, HttpSettings::agent);
    String contact = settings.parsed("fetch.contact-url", "", HttpSettings::contact);
    return new HttpSettings(
        agent + contact,
        Limits.time(settings, "fetch.timeout", Duration.ofSeconds(30)),
        Limits.size(settings, "fetch.min-rate", 64 << 10),
        Limits.size(settings, "fetch.memory", 64 << 20),
        settings.integer("fetch.address-connections", 8, 1, 100_000),
        Limits.time(settings, "fetch.max-wait", Duration.ofSeconds(10)));
  }

  private static String agent(String text) {
    if (!text.matches("[A-Za-z][ -~]{0,255}")) {
      throw new IllegalArgumentException("expected a name such as examplebot/1.0, all in ASCII");
    }
    return text;
  }

  private static String contact(String text) {
    if (!text.matches("(?:https?://|mailto:)[!-~&&[^()]]{1,255}")) {
      throw new IllegalArgumentException("expected an http, https or mailto URL, all in ASCII");
    }
    return " (+" + text + ")";
  }
}
