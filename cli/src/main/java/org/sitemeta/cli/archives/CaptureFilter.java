package org.sitemeta.cli.archives;

import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;

/** Chooses captures by their URL alone, so that the others need not be decoded. */
public final class CaptureFilter implements Predicate<WebUrl> {
  /** Up to three steps, each a language or a usual name of a start page, and any query. */
  private static final Pattern LANDING_PATH =
      Pattern.compile(
          "(?i)(/([a-z]{2}([-_][a-z]{2,4})?|index|default|home|homepage|main|start|startseite"
              + "|welcome|accueil|inicio|pages|site|web|www|global|intl)(\\.[a-z]{2,5}){0,2}){0,3}"
              + "/?(\\?.*)?");

  private final boolean homePages;
  private final boolean landingPages;
  private final @Nullable DomainList domains;

  CaptureFilter(boolean homePages, boolean landingPages, @Nullable DomainList domains) {
    this.homePages = homePages;
    this.landingPages = landingPages;
    this.domains = domains;
  }

  /**
   * Returns the filter for those who follow a home page's redirects. Its target may come first, or
   * in another archive, so {@code --home-pages} then also keeps what looks like one, such as {@code
   * /en/index.html}, and the well-known files.
   */
  public CaptureFilter withLandingPages() {
    return new CaptureFilter(homePages, true, domains);
  }

  public boolean homePagesOnly() {
    return homePages;
  }

  @Override
  public boolean test(WebUrl url) {
    return (!homePages || isHomePage(url.resource()))
        && (domains == null || domains.contains(url.host()));
  }

  /** Returns text that is equal for filters that choose alike, and empty for none. */
  public String describe() {
    return (homePages ? " --home-pages" : "")
        + (domains == null
            ? ""
            : String.format(Locale.ROOT, " --domains (list %08x)", domains.fingerprint()));
  }

  private boolean isHomePage(String resource) {
    return landingPages
        ? Roles.SITE_PATHS.contains(resource) || LANDING_PATH.matcher(resource).matches()
        : resource.equals("/");
  }
}
