package org.sitemeta.common.settings;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The fetcher's settings. It also reads {@link ParserConfig#MAX_DOCUMENT_SIZE}. */
public final class FetcherConfig {
  public static final Setting<Duration> HOST_DELAY =
      Setting.duration("fetch.host-delay", "1s", "0", "1d");
  public static final Setting<Integer> ADDRESS_CONNECTIONS =
      Setting.integer("fetch.address-connections", 8, 1, 100_000);
  public static final Setting<Duration> MAX_WAIT =
      Setting.duration("fetch.max-wait", "10s", "1ms", "1d");
  public static final Setting<Optional<String>> USER_AGENT =
      Setting.optional(
          "fetch.user-agent",
          ValueParsers.matching(
              "[A-Za-z][ -~]{0,255}", "a name such as examplebot/1.0, all in ASCII"));
  public static final Setting<Optional<String>> CONTACT_URL =
      Setting.optional(
          "fetch.contact-url",
          ValueParsers.matching(
              "(?:https?://|mailto:)[!-~&&[^()]]{1,255}",
              "an http, https or mailto URL, all in ASCII"));
  public static final Setting<List<String>> ALLOWED_RANGES = Setting.list("fetch.allowed-ranges");
  public static final Setting<List<String>> CONNECT_TO = Setting.list("fetch.connect-to");
  public static final Setting<Optional<String>> PROXY = Setting.optionalText("fetch.proxy");
  public static final Setting<List<String>> DNS_SERVERS = Setting.list("fetch.dns-servers");
  public static final Setting<Duration> DNS_TIMEOUT =
      Setting.duration("fetch.dns-timeout", "5s", "1ms", "1d");
  public static final Setting<Integer> DNS_QUERIES =
      Setting.integer("fetch.dns-queries", 128, 1, 10_000);
  public static final Setting<Optional<String>> TRUST_STORE =
      Setting.optionalText("fetch.trust-store");
  public static final Setting<String> TLS = Setting.choice("fetch.tls", "auto", "native", "jdk");
  public static final Setting<Duration> CONNECT_TIMEOUT =
      Setting.duration("fetch.connect-timeout", "10s", "1ms", "1d");
  public static final Setting<Duration> TIMEOUT =
      Setting.duration("fetch.timeout", "30s", "1ms", "1d");
  public static final Setting<Integer> MIN_RATE =
      Setting.size("fetch.min-rate", "64KiB", "1", "1GiB");
  public static final Setting<Integer> MAX_REDIRECTS =
      Setting.integer("fetch.max-redirects", 5, 0, 20);
  public static final Setting<Integer> MAX_VISITS =
      Setting.integer("fetch.max-visits", 8_000, 1, 1_000_000);
  public static final Setting<Optional<Integer>> LOOPS =
      Setting.optional("fetch.loops", ValueParsers.integer(1, 64));
  public static final Setting<Integer> MEMORY = Setting.size("fetch.memory", "64MiB", "1", "1GiB");
  public static final Setting<Optional<Boolean>> PASS_GZIP =
      Setting.optional("fetch.pass-gzip", ValueParsers::flag);

  private FetcherConfig() {}
}
