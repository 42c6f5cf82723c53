package org.sitemeta.index.api.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.ServiceConfig;
import org.sitemeta.common.settings.Setting;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/**
 * Who may do what.
 *
 * @param loopback whether only this machine can connect
 * @param hosts the server's names beside those of loopback
 */
record AccessSettings(
    TokenSet writers, TokenSet readers, boolean protectReads, boolean loopback, Set<String> hosts) {
  private static final int SHORTEST_TOKEN = 16;

  /** Refuses settings that would leave the server open to the network. */
  static AccessSettings from(Settings settings) {
    TokenSet writers = tokens(settings, IndexConfig.API_TOKEN);
    TokenSet readers = tokens(settings, IndexConfig.API_READ_TOKEN);
    boolean protectReads = settings.get(IndexConfig.API_PROTECT_READS).orElse(!readers.isEmpty());
    String host = settings.get(ServiceConfig.HTTP_HOST);
    boolean loopback = settings.get(ServiceConfig.HTTP_PORT) < 0 || isLoopback(host);
    if (writers.isEmpty() && !loopback) {
      throw new SettingException(
          "%s is %s, which others can reach: set %s, for example from `openssl rand -hex 24`"
              .formatted(
                  ServiceConfig.HTTP_HOST.variable(), host, IndexConfig.API_TOKEN.variable()));
    }
    if (writers.isEmpty() && (protectReads || !readers.isEmpty())) {
      throw new SettingException("protecting reads needs " + IndexConfig.API_TOKEN.variable());
    }
    Set<String> hosts = settings.get(IndexConfig.API_HOSTS, AccessSettings::hosts);
    return new AccessSettings(writers, readers, protectReads, loopback, hosts);
  }

  private static Set<String> hosts(List<String> names) {
    return names.stream().map(Hosts::normalize).collect(Collectors.toUnmodifiableSet());
  }

  private static TokenSet tokens(Settings settings, Setting<List<String>> setting) {
    List<String> tokens = settings.get(setting);
    for (String token : tokens) {
      if (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+")) {
        throw new SettingException(
            "%s: a token has at least %d printable ASCII characters, and no spaces"
                .formatted(setting.variable(), SHORTEST_TOKEN));
      }
    }
    return new TokenSet(tokens);
  }

  private static boolean isLoopback(String host) {
    try {
      return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      throw new SettingException(
          ServiceConfig.HTTP_HOST.variable() + " is \"" + host + "\": no such host");
    }
  }
}
