package org.sitemeta.fetcher.net;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Hosts;

/**
 * A rule {@code HOST:PORT:TO_HOST:TO_PORT}, as in curl, that leads connections elsewhere. The
 * request still names the original host. An empty part means any, or unchanged; {@code HOST} may be
 * {@code *} or {@code *.SUFFIX}.
 */
public final class ConnectTo {
  private static final String NAME = "(\\[[^\\]]*]|[^:\\[\\]]*)";
  private static final Pattern RULE = Pattern.compile(NAME + ":([^:]*):" + NAME + ":([^:]*)");
  private static final int ANY = 0;

  private final String host;
  private final int port;
  private final String toHost;
  private final int toPort;

  private ConnectTo(String host, int port, String toHost, int toPort) {
    this.host = host;
    this.port = port;
    this.toHost = toHost;
    this.toPort = toPort;
  }

  /**
   * Reads one rule.
   *
   * @throws IllegalArgumentException with the reason, if it is none
   */
  public static ConnectTo parse(String text) {
    Matcher parts = RULE.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected HOST:PORT:TO_HOST:TO_PORT, such as *.test:80:127.0.0.1:8099");
    }
    String from = parts.group(1);
    String host =
        from.startsWith("*.")
            ? "*." + Hosts.normalize(from.substring(2))
            : name(from.equals("*") ? "" : from);
    return new ConnectTo(
        host,
        parts.group(2).equals("*") ? ANY : port(parts.group(2)),
        name(parts.group(3)),
        port(parts.group(4)));
  }

  boolean matches(String otherHost, int otherPort) {
    return (port == ANY || port == otherPort)
        && (host.isEmpty()
            || host.equals(otherHost)
            || (host.startsWith("*.") && otherHost.endsWith(host.substring(1))));
  }

  /** Returns the host that the operator named, or null if the rule changes only the port. */
  @Nullable String toHost() {
    return toHost.isEmpty() ? null : toHost;
  }

  int toPort(int original) {
    return toPort == ANY ? original : toPort;
  }

  private static String name(String text) {
    if (text.startsWith("[")) {
      if (IpAddresses.literal(text) == null) {
        throw new IllegalArgumentException(text + " is no IPv6 address");
      }
      return text.toLowerCase(Locale.ROOT);
    }
    return text.isEmpty() ? "" : Hosts.normalize(text);
  }

  private static int port(String digits) {
    return digits.isEmpty() ? ANY : IpAddresses.port(digits);
  }
}
