package org.sitemeta.parser.values.urls;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.schemas.SourceLink;

/** A URL in a sitemap or on a page, with the time of its last change where that is given. */
public record ListedUrl(WebUrl url, @Nullable Instant lastModified) {
  /** Returns a link that is followed whatever others give. */
  public SourceLink toLink(String role) {
    return new SourceLink(url.toString(), role, false, lastModified, null, false);
  }
}
