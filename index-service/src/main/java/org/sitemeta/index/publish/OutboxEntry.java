package org.sitemeta.index.publish;

import org.jspecify.annotations.Nullable;

/** One entry of the outbox. A reason marks a removal. */
record OutboxEntry(
    String domain,
    String adjunctId,
    long version,
    @Nullable String format,
    @Nullable String kind,
    @Nullable String adjunctName,
    @Nullable String reason) {
  String key() {
    return domain + "/" + adjunctId;
  }
}
