package org.sitemeta.index.api.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.schemas.Profile;

/** Gives each row, in order, its site's profile and its reason. */
public final class RowResults {
  public static final String PENDING = "pending";
  public static final String NO_PROFILE = "no-profile";
  private static final String DUPLICATE = "duplicate";

  /**
   * What the harvest gave for a site.
   *
   * @param done no source of its domain waits for a result
   * @param homeReason why the home page gave nothing
   */
  public record SiteResult(boolean done, @Nullable String homeReason, @Nullable Profile profile) {}

  private final Function<String, SiteResult> results;
  private final Set<String> seen = new HashSet<>();

  public RowResults(Function<String, SiteResult> results) {
    this.results = results;
  }

  public EnrichedRow next(List<Cell> cells, SiteCell cell) {
    String site = cell.site();
    if (site == null) {
      return new EnrichedRow(cells, null, cell.reason());
    }
    SiteResult result = results.apply(site);
    Profile profile = result.profile();
    if (!seen.add(site)) {
      return new EnrichedRow(cells, profile, DUPLICATE);
    }
    String state = profile == null ? null : profile.getState();
    return new EnrichedRow(
        cells, profile, result.done() ? reason(state, result.homeReason()) : PENDING);
  }

  /**
   * Returns why a site that is done has no good profile, or null if it has one.
   *
   * @param state its profile's, or null if it has none
   */
  public static @Nullable String reason(@Nullable String state, @Nullable String homeReason) {
    if (state == null) {
      return NO_PROFILE;
    }
    if (state.equals(SiteStates.OK)) {
      return null;
    }
    // A page without markup has a reason of its own, which says less than its state.
    return homeReason == null || homeReason.equals("no-structured-data") ? state : homeReason;
  }
}
