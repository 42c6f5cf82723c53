package org.sitemeta.index.store.profiles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.schemas.Adjunct;

/**
 * A source whose adjuncts have not been read yet.
 *
 * @param site the one that it gives its places, if it is a document
 * @param ranges what the IDs of the adjuncts start with that a profile may need of it
 */
record UnreadSource(
    String domain,
    String key,
    String site,
    String url,
    @Nullable String finalUrl,
    String role,
    @Nullable String outcome,
    @Nullable String reason,
    List<String> ranges) {

  SourceResult with(List<Adjunct> adjuncts) {
    return new SourceResult(url, finalUrl, role, outcome, reason, adjuncts);
  }
}
