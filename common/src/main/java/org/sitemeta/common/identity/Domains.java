package org.sitemeta.common.identity;

import crawlercommons.domains.EffectiveTldFinder;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.RecentResults;

/** Finds registrable domains by the Public Suffix List, its private section included. */
public final class Domains {
  private static final RecentResults<@Nullable String> RECENT =
      new RecentResults<>(Domains::lookUp);

  private Domains() {}

  /**
   * Returns the registrable domain of a host name in any spelling.
   *
   * @throws BadTargetException if it is an address, a bare suffix or no host name
   */
  public static String of(String name) {
    String host = name.startsWith("[") ? name : Hosts.normalize(name);
    if (Hosts.isAddress(host)) {
      throw new BadTargetException("an IP address or a number is not a domain");
    }
    int lastDot = host.lastIndexOf('.');
    if (lastDot < 0) {
      throw new BadTargetException("\"" + host + "\" is a single word or a public suffix");
    }
    String domain = EffectiveTldFinder.getAssignedDomain(host, true, false);
    if (domain != null) {
      return domain;
    }
    if (EffectiveTldFinder.getEffectiveTLD(host, false) != null) {
      throw new BadTargetException("\"" + host + "\" is a public suffix, not a domain");
    }
    // The list's default rule: an unlisted ending is a suffix of one label.
    return host.substring(host.lastIndexOf('.', lastDot - 1) + 1);
  }

  /** Returns the registrable domain of a host name, or null if it has none. */
  public static @Nullable String find(String name) {
    return RECENT.get(name);
  }

  private static @Nullable String lookUp(String name) {
    try {
      return of(name);
    } catch (BadTargetException e) {
      return null;
    }
  }
}
