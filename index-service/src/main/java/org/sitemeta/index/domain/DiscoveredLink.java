package org.sitemeta.index.domain;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.schemas.SourceLink;

/**
 * A link from one source to another that is worth fetching, such as a page's feed.
 *
 * @param source the key of the source that it leads to
 * @param url null where the path is asked of the site's origin
 * @param owner the other domain whose own document it is; null if it is harvested under this one
 */
public record DiscoveredLink(
    String source, String role, @Nullable String url, @Nullable String owner) {
  /** Reads a link in one of the domain's documents. Returns null if it leads nowhere. */
  static @Nullable DiscoveredLink of(SourceLink link, String domain) {
    WebUrl url = WebUrl.find(link.getUrl());
    String owner = url != null && link.getReference() ? Domains.find(url.host()) : domain;
    if (url == null || owner == null) {
      return null;
    }
    return new DiscoveredLink(
        url.sourceKey(),
        link.getRole(),
        link.getRole().equals(Roles.SMBMETA) ? null : url.toString(),
        owner.equals(domain) ? null : owner);
  }

  boolean isCrossDomain() {
    return owner != null;
  }

  /** Returns what two links have in common if they count as one. */
  String identity() {
    return owner == null ? source : String.join(" ", owner, source, role, url);
  }

  /** Returns about how many characters it takes to store. */
  long size() {
    return 60L + source.length() + role.length() + (url == null ? 0 : url.length());
  }
}
