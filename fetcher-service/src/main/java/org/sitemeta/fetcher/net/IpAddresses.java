package org.sitemeta.fetcher.net;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Reads addresses and ports without asking DNS. */
final class IpAddresses {
  private IpAddresses() {}

  /**
   * Returns the address that the text spells, or null. IPv4 must be in its one plain form, since
   * programs differ on what {@code 012.0.0.1} means.
   */
  static @Nullable InetAddress literal(String text) {
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(text);
    boolean plain =
        address != null && (text.contains(":") || address.getHostAddress().equals(text));
    return plain ? address : null;
  }

  static int port(String digits) {
    int port = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : 0;
    if (port < 1 || port > 65_535) {
      throw new IllegalArgumentException("\"" + digits + "\" is no port from 1 to 65535");
    }
    return port;
  }

  /** Reads {@code ADDRESS}, {@code ADDRESS:PORT} or {@code [ADDRESS]:PORT}. */
  static InetSocketAddress withPort(String text, int fallback) {
    InetAddress whole = literal(text);
    if (whole != null) {
      return new InetSocketAddress(whole, fallback);
    }
    int colon = text.lastIndexOf(':');
    InetAddress address = colon < 0 ? null : literal(text.substring(0, colon));
    if (address == null) {
      throw new IllegalArgumentException("expected an IP address, with or without a port");
    }
    return new InetSocketAddress(address, port(text.substring(colon + 1)));
  }
}
