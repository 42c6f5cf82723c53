package org.sitemeta.cli.enrich;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.tables.EnrichedRow;
import org.sitemeta.index.api.tables.SiteCell;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.schemas.Profile;

/** Gives each row, in order, its site's profile and its reason. */
final class RowResults {
  private static final String DUPLICATE = "duplicate";
  private static final String PENDING = "pending";
  private static final String NO_PROFILE = "no-profile";

  private final SiteResults results;
  private final Set<String> seen = new HashSet<>();

  RowResults(SiteResults results) {
    this.results = results;
  }

  EnrichedRow next(List<Cell> cells, SiteCell cell) {
    String site = cell.site();
    if (site == null) {
      return new EnrichedRow(cells, null, cell.reason());
    }
    Profile profile = results.profile(site);
    return new EnrichedRow(
        cells, profile, seen.add(site) ? reason(results.status(site), profile) : DUPLICATE);
  }

  private static @Nullable String reason(@Nullable SiteStatus status, @Nullable Profile profile) {
    if (status == null || profile == null) {
      return status != null && status.done() ? NO_PROFILE : PENDING;
    }
    if (!status.done()) {
      return PENDING;
    }
    String state = profile.getState();
    if (state.equals(SiteStates.OK)) {
      return null;
    }
    // A page without markup has a reason of its own, which says less than its state.
    boolean explains = status.reason() != null && !status.reason().equals("no-structured-data");
    return explains ? status.reason() : state;
  }
}
