package org.sitemeta.index.profile;

import java.util.Comparator;
import java.util.List;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.ProfilePlace;

/**
 * A place as one source gives it, or as several do together.
 *
 * @param key equal for spellings of one address; unique within a source
 * @param rank a lower one comes first in the profile, and its values win in a merge
 * @param categories those that are declared of this place itself
 */
public record SourcePlace(
    String key,
    int rank,
    ProfilePlace place,
    List<Category> categories,
    String method,
    String sourceUrl) {
  static final Comparator<SourcePlace> BEST_FIRST =
      Comparator.comparingInt(SourcePlace::rank)
          .thenComparing(SourcePlace::key)
          .thenComparing(SourcePlace::sourceUrl);

  /** Returns its values on one line, as evidence and changes give them. */
  public String text() {
    return ProfileChanges.text(place);
  }

  SourcePlace withRank(int other) {
    return new SourcePlace(key, other, place, categories, method, sourceUrl);
  }

  SourcePlace withPlace(ProfilePlace other) {
    return new SourcePlace(key, rank, other, categories, method, sourceUrl);
  }
}
