package org.sitemeta.index.api.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.schemas.Profile;

/**
 * One row of the user's table, and what was found for it.
 *
 * @param reason a code that says why it has no profile, or no good one, or repeats an earlier row
 */
public record EnrichedRow(List<Cell> cells, @Nullable Profile profile, @Nullable String reason) {}
