package org.sitemeta.index.profile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Adjunct;

/**
 * One source of a site as its status shows it, with the adjuncts that are stored for it.
 *
 * @param finalUrl where redirects ended; null if that is not known
 * @param outcome null before the first result
 */
public record SourceResult(
    String url,
    @Nullable String finalUrl,
    String role,
    @Nullable String outcome,
    @Nullable String reason,
    List<Adjunct> adjuncts) {

  /** Returns where the adjuncts were read, which a later failure does not change. */
  String readAt() {
    if (!adjuncts.isEmpty() && !adjuncts.get(0).getFinalUrl().isEmpty()) {
      return adjuncts.get(0).getFinalUrl();
    }
    return finalUrl != null ? finalUrl : url;
  }

  boolean isHome() {
    return role.equals(Roles.HOME);
  }

  /** Tells whether it was submitted or listed, and so gives its site nothing but places. */
  boolean isDocument() {
    return role.equals(Roles.DOCUMENT) || Roles.isListed(role);
  }

  boolean isWellKnownFile() {
    return role.equals(Roles.SMBMETA) || role.equals(Roles.SITE_IDX);
  }
}
