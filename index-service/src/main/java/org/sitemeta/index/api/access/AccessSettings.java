package org.sitemeta.index.api.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/**
 * Who may do what.
 *
 * @param loopback whether only this machine can connect
 * @param hosts the server's names beside those of loopback
 */
record AccessSettings(
    Tokens writers, Tokens readers, boolean protectReads, boolean loopback, Set<String> hosts) {
  private static final int SHORTEST_TOKEN = 16;

  /** Refuses settings that would leave the server open to the network. */
  static AccessSettings from(Settings settings) {
    Tokens writers = tokens(settings, "api.token");
    Tokens readers = tokens(settings, "api.read-token");
    boolean protectReads = settings.flag("api.protect-reads", !readers.isEmpty());
    String host = settings.text("http.host", "127.0.0.1");
    boolean loopback = settings.integer("http.port", 8080, -1, 65_535) < 0 || isLoopback(host);
    if (writers.isEmpty() && !loopback) {
      throw new SettingException(
          "%s is %s, which others can reach: set %s, for example from `openssl rand -hex 24`"
              .formatted(Settings.variable("http.host"), host, Settings.variable("api.token")));
    }
    if (writers.isEmpty() && (protectReads || !readers.isEmpty())) {
      throw new SettingException("protecting reads needs " + Settings.variable("api.token"));
    }
    Set<String> hosts = settings.parsed("api.hosts", Set.of(), AccessSettings::hosts);
    return new AccessSettings(writers, readers, protectReads, loopback, hosts);
  }

  private static Set<String> hosts(String names) {
    return Arrays.stream(names.split(",", 0))
        .map(name -> Hosts.normalize(name.strip()))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static Tokens tokens(Settings settings, String name) {
    List<String> tokens = settings.list(name);
    for (String token : tokens) {
      if (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+")) {
        throw new SettingException(
            "%s: a token has at least %d printable ASCII characters, and no spaces"
                .formatted(Settings.variable(name), SHORTEST_TOKEN));
      }
    }
    return new Tokens(tokens);
  }

  private static boolean isLoopback(String host) {
    try {
      return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      throw new SettingException(
          Settings.variable("http.host") + " is \"" + host + "\": no such host");
    }
  }
}
