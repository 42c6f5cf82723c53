package org.sitemeta.index.store;

import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Adjunct;

/** What the headers of a record or tombstone say of its adjunct. */
record AdjunctKafkaHeaders(
    @Nullable String format, @Nullable String kind, @Nullable String adjunctName) {
  static final AdjunctKafkaHeaders UNKNOWN = new AdjunctKafkaHeaders(null, null, null);

  private static final int LONGEST = 1_000;

  static AdjunctKafkaHeaders of(Adjunct adjunct) {
    return new AdjunctKafkaHeaders(
        fit(adjunct.getFormat()), fit(adjunct.getKind()), fit(adjunct.getAdjunctName()));
  }

  private static @Nullable String fit(@Nullable String text) {
    return text == null || text.length() > LONGEST || text.indexOf('\0') >= 0 ? null : text;
  }
}
