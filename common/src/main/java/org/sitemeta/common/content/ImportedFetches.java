package org.sitemeta.common.content;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.schemas.Fetch;

/** Checks a fetch that claims to come from an archive. No visit vouches for its source. */
public final class ImportedFetches {
  private ImportedFetches() {}

  /** Returns what is wrong with it, or null. */
  public static @Nullable String fault(Fetch fetch) {
    if (fetch.getImported() == null || fetch.getVisit() != 0 || fetch.getUrgent()) {
      return "a capture has \"imported\" set, the visit 0, and is not urgent";
    }
    WebUrl url = WebUrl.find(fetch.getUrl());
    return url != null
            && url.sourceKey().equals(fetch.getSource())
            && fetch.getDomain().equals(Domains.find(url.host()))
        ? null
        : "the capture's domain and source are not those of its URL";
  }
}
