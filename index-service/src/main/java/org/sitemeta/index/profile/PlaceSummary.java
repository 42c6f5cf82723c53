package org.sitemeta.index.profile;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a profile needs to know of all its site's places.
 *
 * @param first at least the first 100, in order
 * @param changes since the previous profile; null if only that profile's own places can tell
 * @param discovering the site's documents are read for the first time. Their places were there
 *     before, so the changes leave them out
 */
public record PlaceSummary(
    List<SourcePlace> first, int count, @Nullable Changes changes, boolean discovering) {
  /** The texts of the places that closed or changed, and of those that opened or changed. */
  public record Changes(List<String> before, List<String> after) {
    public static Changes between(List<SourcePlace> before, List<SourcePlace> after) {
      return new Changes(without(before, after), without(after, before));
    }

    private static List<String> without(List<SourcePlace> places, List<SourcePlace> others) {
      Set<String> texts = others.stream().map(SourcePlace::text).collect(Collectors.toSet());
      return places.stream().map(SourcePlace::text).filter(text -> !texts.contains(text)).toList();
    }
  }

  public static PlaceSummary of(List<SourcePlace> all) {
    return new PlaceSummary(all, all.size(), null, false);
  }
}
