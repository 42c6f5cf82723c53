package org.sitemeta.index.store.profiles;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.SitemapHostRule;
import org.sitemeta.index.domain.Source;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.index.domain.SubmittedTarget;

/**
 * Relates a domain's targets and sources to sites. A target may have a port, and a site has none.
 */
final class SiteResolver {
  /** Of a domain with more targets, only these first ones are searched through. */
  private static final int MAX_SEARCHED = 64;

  /** They are about other things than the site, and may be long. */
  private static final Set<String> FORMATS_NOT_READ =
      Set.of("rss", "atom", "json-feed", "opml", "xfml");

  private final Domain domain;
  private @Nullable List<SubmittedTarget> firstSites;

  /** The domain's targets must not change while this is in use. */
  SiteResolver(Domain domain) {
    this.domain = domain;
  }

  Domain domain() {
    return domain;
  }

  /** Returns the site of a target's or a source's key. */
  static String siteOf(String key) {
    int end = 0;
    while (end < key.length() && key.charAt(end) != ':' && key.charAt(end) != '/') {
      end++;
    }
    return key.substring(0, end);
  }

  /** Returns the host of a key, with its port if it has one. */
  static String withoutPath(String key) {
    return key.split("/", 2)[0];
  }

  /**
   * Returns the target that the key's site has its profile from: by choice, that without a port.
   */
  @Nullable SubmittedTarget targetOf(String key) {
    String site = siteOf(key);
    SubmittedTarget plain = live(site);
    if (plain != null || domain.targetCount() == 0) {
      return plain;
    }
    return firstSites().stream()
        .filter(target -> siteOf(target.key()).equals(site))
        .findFirst()
        .or(() -> Optional.ofNullable(live(key)))
        .orElseGet(() -> sitemapOf(site));
  }

  private @Nullable SubmittedTarget sitemapOf(String site) {
    return SitemapHostRule.sitemapsOf(domain, site).findFirst().map(this::live).orElse(null);
  }

  /** Returns the sitemaps that make their host a site if robots.txt bars them all, or else none. */
  List<UnreadSource> barredSitemapsOf(String site) {
    List<UnreadSource> sitemaps =
        SitemapHostRule.sitemapsOf(domain, site)
            .map(domain::source)
            .filter(Objects::nonNull)
            .map(source -> stored(domain, source, Roles.SITEMAP))
            .toList();
    return sitemaps.stream().allMatch(each -> FetchResults.DISALLOWED.equals(each.outcome()))
        ? sitemaps
        : List.of();
  }

  /** They are read once, since that pages through all the rows that the transaction removes. */
  List<SubmittedTarget> firstSites() {
    if (firstSites == null) {
      firstSites =
          domain.targets().after(-1, MAX_SEARCHED).stream()
              .filter(target -> target.isSite() && target.isLive())
              .toList();
    }
    return firstSites;
  }

  /** Tells whether a source gives its site only places: it was submitted, or a list names it. */
  static boolean isDocument(Source source) {
    return source.role().equals(Roles.DOCUMENT) || source.isListed();
  }

  /** Tells whether the profile of a site that leads to the source reads it. */
  static boolean isPartOfSite(Source source) {
    return !isDocument(source) || source.isLinkedAsPage();
  }

  /** Returns a source as the site that leads to it sees it. */
  static UnreadSource asPartOfSite(Domain domain, Source source) {
    return stored(domain, source, isDocument(source) ? Roles.PAGE : source.role());
  }

  static UnreadSource asDocument(Domain domain, Source source) {
    return stored(domain, source, Roles.DOCUMENT);
  }

  private static UnreadSource stored(Domain domain, Source source, String role) {
    SourceOutcome outcome = source.outcome();
    String format = source.format();
    return new UnreadSource(
        domain.name(),
        source.key(),
        siteOf(source.isListed() ? source.site() : source.key()),
        source.url(),
        source.finalUrl(),
        role,
        outcome == null ? null : outcome.name(),
        outcome == null ? null : outcome.reason(),
        format != null && FORMATS_NOT_READ.contains(format)
            ? List.of()
            : domain.adjunctRangesOf(source.key()));
  }

  /** Returns a source that gives no places as a submitted document, because it is none any more. */
  static UnreadSource withoutAdjuncts(Domain domain, String key) {
    return new UnreadSource(
        domain.name(), key, siteOf(key), "", null, Roles.DOCUMENT, null, null, List.of());
  }

  private @Nullable SubmittedTarget live(String key) {
    SubmittedTarget target = domain.target(key);
    return target != null && target.isLive() ? target : null;
  }
}
