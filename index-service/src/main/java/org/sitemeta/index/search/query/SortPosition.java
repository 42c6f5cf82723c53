package org.sitemeta.index.search.query;

import org.sitemeta.index.terms.HashSlice;

/**
 * Where a match stands in the order of all matches.
 *
 * @param stage 1 among the inexact matches of a text, and otherwise 0
 * @param tier an index into the ranking's tiers, or {@link #UNDIVIDED}
 */
record SortPosition(
    int stage, int tier, HashSlice slice, int rank, String domain, String adjunctId) {
  /** The tier of matches that were few enough to be ranked all together. */
  static final int UNDIVIDED = -1;

  /** Returns the position before every match of a slice. */
  static SortPosition startOf(int stage, int tier, HashSlice slice) {
    return new SortPosition(stage, tier, slice, Integer.MIN_VALUE, "", "");
  }
}
