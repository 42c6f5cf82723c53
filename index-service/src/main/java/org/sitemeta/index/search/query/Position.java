package org.sitemeta.index.search.query;

import org.sitemeta.index.search.Slice;

/**
 * Where a match stands in the order of all matches.
 *
 * @param tier an index into the ranking's tiers, or {@link #UNDIVIDED}
 */
record Position(int tier, Slice slice, int rank, String domain, String adjunctId) {
  /** The tier of matches that were few enough to be ranked all together. */
  static final int UNDIVIDED = -1;

  /** Returns the position before every match of a slice. */
  static Position startOf(int tier, Slice slice) {
    return new Position(tier, slice, Integer.MIN_VALUE, "", "");
  }
}
