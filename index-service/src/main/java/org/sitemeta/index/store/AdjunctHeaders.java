package org.sitemeta.index.store;

import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Adjunct;

/** What the headers of a record or tombstone say of its adjunct. */
record AdjunctHeaders(
    @Nullable String format, @Nullable String kind, @Nullable String adjunctName) {
  static final AdjunctHeaders UNKNOWN = new AdjunctHeaders(null, null, null);

  private static final int LONGEST = 1_000;

  static AdjunctHeaders of(Adjunct adjunct) {
    return new AdjunctHeaders(
        fit(adjunct.getFormat()), fit(adjunct.getKind()), fit(adjunct.getAdjunctName()));
  }

  private static @Nullable String fit(@Nullable String text) {
    return text == null || text.length() > LONGEST || text.indexOf('\0') >= 0 ? null : text;
  }
}
