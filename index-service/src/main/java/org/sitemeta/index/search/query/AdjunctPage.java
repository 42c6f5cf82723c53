package org.sitemeta.index.search.query;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Adjunct;

/**
 * One page of adjuncts.
 *
 * @param next the cursor of the following page, or null on the last
 */
@Schema(name = "Page")
public record AdjunctPage(List<Adjunct> items, @Nullable String next) {
  /** The most adjuncts that a page can hold. */
  public static final int MAX_LIMIT = 1_000;

  public static final int DEFAULT_LIMIT = 100;
}
