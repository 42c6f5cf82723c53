package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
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
 * @param lastModified when a sitemap says that it last changed
 * @param shape the pattern of its URL, if it is followed only once others of that pattern give
 *     places
 * @param likely its words speak of branches
 */
public record DiscoveredLink(
    String source,
    String role,
    @Nullable String url,
    @Nullable String owner,
    @Nullable Long lastModified,
    @Nullable String shape,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean likely) {

  DiscoveredLink(String source, String role, @Nullable String url, @Nullable String owner) {
    this(source, role, url, owner, null, null, false);
  }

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
        owner.equals(domain) ? null : owner,
        link.getLastModified() == null ? null : link.getLastModified().toEpochMilli(),
        link.getShape(),
        link.getLikely());
  }

  /** Tells whether {@link PageListRules} decides on it, and not the limit on discovered sources. */
  boolean isListed() {
    return Roles.isListed(role) && owner == null;
  }

  /** Tells whether its sitemap will say when the page has changed. */
  boolean isDatedPage() {
    return lastModified != null && !Roles.isSitemap(role);
  }

  /** Returns it as it is stored once it is followed. */
  DiscoveredLink withoutShape() {
    return shape == null
        ? this
        : new DiscoveredLink(source, role, url, owner, lastModified, null, false);
  }

  /** Tells whether it gives its destination a role in which more is read than in the other's. */
  boolean outranks(DiscoveredLink other) {
    return rank() > other.rank();
  }

  private int rank() {
    return switch (role) {
      case Roles.LOCATION, Roles.LOCATION_SITEMAP -> 0;
      case Roles.LOCATOR -> 1;
      case Roles.LISTED, Roles.SITEMAP -> 2;
      case Roles.PAGE -> 4;
      default -> 3;
    };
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
