package org.sitemeta.index.domain;

import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;

/**
 * What tells that a source's body is the one already read: its HTTP validators and its hash.
 *
 * @param reader the fingerprint of the parser that read it
 * @param outcome what that gave; null for {@code parsed}
 */
record ContentVersion(
    @Nullable String etag,
    @Nullable String lastModified,
    @Nullable String bodyHash,
    String reader,
    @Nullable SourceOutcome outcome) {
  private static final int MAX_LENGTH = 1_000;

  static ContentVersion of(Parsed result, @Nullable SourceOutcome outcome) {
    Fetch fetch = result.getFetch();
    return new ContentVersion(
        bounded(fetch.getEtag()),
        bounded(fetch.getLastModified()),
        bounded(fetch.getBodyHash()),
        result.getReader(),
        outcome);
  }

  private static @Nullable String bounded(@Nullable String validator) {
    return validator == null || validator.length() > MAX_LENGTH ? null : validator;
  }
}
