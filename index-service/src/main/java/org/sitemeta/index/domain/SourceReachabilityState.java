package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;

/** What leads to one source: targets, links from the domain's other sources, and other domains. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class SourceReachabilityState {
  /** The mode of the site target whose well-known path it is. */
  private RefreshMode site = RefreshMode.NONE;

  /** The mode of the target that names this very document. */
  private RefreshMode document = RefreshMode.NONE;

  /** What other domains' links ask for. It does not pass on to this source's links. */
  private RefreshMode otherDomains = RefreshMode.NONE;

  private int links;
  private int refreshingLinks;

  /** The link that gives its role and URL where no target does. */
  private @Nullable DiscoveredLink link;

  /** The site that the link belongs to. */
  private @Nullable String linkedFrom;

  /** A sitemap or a store locator has led to it, whatever leads to it now. */
  private boolean everListed;

  /** For a sitemap, the key of the index or robots.txt that named it. */
  private @Nullable String namedBy;

  /** The mode with which its own followed links are counted at their destinations. */
  private RefreshMode mode = RefreshMode.NONE;

  RefreshMode mode() {
    return mode;
  }

  RefreshMode siteMode() {
    return site;
  }

  RefreshMode documentMode() {
    return document;
  }

  RefreshMode otherDomainsMode() {
    return otherDomains;
  }

  /** Returns the mode that it has whatever links to it. */
  RefreshMode targetMode() {
    return site.max(document);
  }

  /** Returns the mode that its targets and the links counted so far give it. */
  RefreshMode supportedMode() {
    return targetMode().max(RefreshMode.ofLinks(links, refreshingLinks));
  }

  /** Tells whether anything leads to it, from this domain or another. */
  boolean isReached() {
    return mode != RefreshMode.NONE || otherDomains != RefreshMode.NONE;
  }

  int linkCount() {
    return links;
  }

  @Nullable DiscoveredLink link() {
    return link;
  }

  @Nullable String linkedFrom() {
    return linkedFrom;
  }

  boolean wasEverListed() {
    return everListed;
  }

  @Nullable String namedBy() {
    return namedBy;
  }

  /** Notes a link that has come or changed. Of several, the one with the higher role counts. */
  void offerLink(DiscoveredLink offered, Source from, boolean replacesEqual) {
    if (link == null || offered.outranks(link) || (replacesEqual && !link.outranks(offered))) {
      setLink(offered, from.site());
      namedBy = Roles.isSitemap(offered.role()) ? from.key() : null;
    }
    everListed |= offered.isListed();
  }

  void setMode(RefreshMode counted) {
    mode = counted;
  }

  void setSiteMode(RefreshMode asked) {
    site = asked;
  }

  void setDocumentMode(RefreshMode asked) {
    document = asked;
  }

  void setOtherDomainsMode(RefreshMode asked) {
    otherDomains = asked;
  }

  void countLinks(int more, int moreRefreshing) {
    links += more;
    refreshingLinks += moreRefreshing;
  }

  void setLink(@Nullable DiscoveredLink chosen, @Nullable String fromSite) {
    link = chosen;
    linkedFrom = fromSite;
  }
}
