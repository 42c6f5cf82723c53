package org.sitemeta.index.domain;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rule that a submitted sitemap makes its host a site, unless that host has been submitted
 * itself, or was forgotten after the sitemap's last submission.
 */
public final class SitemapHostRule {
  private SitemapHostRule() {}

  /** Returns the keys of the sitemaps that make a host a site. Without a port it means any. */
  public static Stream<String> sitemapsOf(Domain domain, String host) {
    return sitemapsOn(domain, host).filter(key -> makesSite(domain, key));
  }

  /** Tells whether the FORGET of a host has ended the site that its sitemaps made of it. */
  static boolean isEndedBy(Domain domain, SubmittedTarget forgotten) {
    List<String> sitemaps = sitemapsOn(domain, forgotten.key()).toList();
    return !sitemaps.isEmpty()
        && !forgotten.isLive()
        && sitemaps.stream().noneMatch(key -> outranks(domain, key, forgotten));
  }

  /** Tells whether a target is a sitemap that makes its host a site. */
  static boolean makesSite(Domain domain, String key) {
    if (!domain.sitemapTargets().contains(key)) {
      return false;
    }
    String withPort = key.split("/", 2)[0];
    return outranks(domain, key, domain.target(withPort))
        && outranks(domain, key, domain.target(withPort.split(":", 2)[0]));
  }

  /** Has a sitemap's pages give their places again, which were erased with its site. */
  static void restorePlaces(Domain domain, String key) {
    SourceGraph.reachableFrom(domain, List.of(key), DiscoveredLink::isListed, all -> true)
        .forEach(source -> source.setChanged(true));
  }

  private static Stream<String> sitemapsOn(Domain domain, String host) {
    return domain.sitemapTargets().stream()
        .filter(key -> key.startsWith(host + "/") || key.startsWith(host + ":"));
  }

  private static boolean outranks(Domain domain, String key, @Nullable SubmittedTarget host) {
    if (host == null) {
      return true;
    }
    SubmittedTarget sitemap = domain.target(key);
    return sitemap != null && host.wasForgottenBefore(sitemap);
  }
}
