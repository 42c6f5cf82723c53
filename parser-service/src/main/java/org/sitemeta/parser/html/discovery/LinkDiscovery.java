package org.sitemeta.parser.html.discovery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.html.markup.SessionParameters;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.record.LinkTypes;
import org.sitemeta.schemas.SourceLink;

/** Finds the sources that a home page leads to. */
public final class LinkDiscovery implements PageOutline.Links {
  /** Bounds the work on a page of nothing but links. A domain keeps far fewer. */
  private static final int MAX_CANDIDATES = 2_000;

  private record FormatLink(String href, boolean ownOnly) {}

  private record PageLink(String href, PageLinkClassifier.Kind kind, boolean byPart) {}

  private final LinkTypes types;
  private final Formats formats;
  private final int pagesPerSite;
  private final List<FormatLink> formatLinks = new ArrayList<>();
  private final List<PageLink> pageLinks = new ArrayList<>();

  /** Starts on a page, whose {@link PageOutline} then brings the links. */
  public LinkDiscovery(LinkTypes types, Formats formats, int pagesPerSite) {
    this.types = types;
    this.formats = formats;
    this.pagesPerSite = pagesPerSite;
  }

  @Override
  public void found(TagScanner page, int from, int until) {
    boolean mayBeFormat = page.mentions(types.signs(), from, until);
    if (pagesPerSite == 0 && !mayBeFormat) {
      return;
    }
    Anchor anchor = Anchor.read(page.part(from, until));
    if (anchor == null) {
      return;
    }
    FormatLinkClassifier.Match match =
        mayBeFormat ? FormatLinkClassifier.classify(anchor, types) : null;
    if (match != null) {
      if (formatLinks.size() < MAX_CANDIDATES && match.linkType().isOn(formats)) {
        formatLinks.add(new FormatLink(anchor.href(), match.ownOnly()));
      }
    } else if (pagesPerSite > 0 && pageLinks.size() < MAX_CANDIDATES) {
      PageLinkClassifier.Kind whole = PageLinkClassifier.kind(anchor);
      PageLinkClassifier.Kind kind = whole != null ? whole : PageLinkClassifier.kindOfPart(anchor);
      if (kind != null) {
        pageLinks.add(new PageLink(anchor.href(), kind, whole == null));
      }
    }
  }

  /**
   * The documents in the formats that are on, then at most so many of the site's own pages.
   *
   * @param pageUrl where the page was served, after redirects
   */
  public List<SourceLink> links(String pageUrl, String base) {
    WebUrl home = formatLinks.isEmpty() && pageLinks.isEmpty() ? null : WebUrl.find(pageUrl);
    if (home == null) {
      return List.of();
    }
    Set<String> seen = new HashSet<>(List.of(home.sourceKey(), home.site() + "/"));
    List<SourceLink> links = new ArrayList<>();
    for (FormatLink link : formatLinks) {
      WebUrl url = target(base, link.href());
      if (url != null && (!link.ownOnly() || sameDomain(url, home)) && seen.add(url.sourceKey())) {
        links.add(new SourceLink(url.toString(), Roles.DISCOVERED, false));
      }
    }
    List<PageChoice.Candidate> pages = new ArrayList<>();
    for (PageLink link : pageLinks) {
      WebUrl url = target(base, link.href());
      if (url != null && sameDomain(url, home) && !seen.contains(url.sourceKey())) {
        pages.add(new PageChoice.Candidate(url, link.kind(), link.byPart()));
      }
    }
    PageChoice.ranked(pages, home).stream()
        .limit(pagesPerSite)
        .forEach(url -> links.add(new SourceLink(url.toString(), Roles.PAGE, false)));
    return links;
  }

  private static @Nullable WebUrl target(String base, String href) {
    String plain = href;
    if (href.regionMatches(true, 0, "feed:", 0, 5)) {
      plain = href.startsWith("//", 5) ? "http:" + href.substring(5) : href.substring(5);
    }
    return WebUrl.find(SessionParameters.strip(Urls.resolve(base, plain)));
  }

  private static boolean sameDomain(WebUrl url, WebUrl home) {
    String domain = Domains.find(url.host());
    return domain == null
        ? url.host().equals(home.host())
        : domain.equals(Domains.find(home.host()));
  }
}
