package org.sitemeta.index.search.query;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Which rows of a sample hold a term, in eight bytes for each term of each row. */
final class TermHolders {
  private static final int ROW_BITS = 20;
  private static final long ROW_MASK = (1 << ROW_BITS) - 1;

  /** Sorted. Each is the low bits of a term, which suffice for an estimate, and a row's number. */
  private final long[] entries;

  TermHolders(List<List<Long>> rows) {
    entries = new long[rows.stream().mapToInt(List::size).sum()];
    int next = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (long term : rows.get(row)) {
        entries[next++] = term << ROW_BITS | row;
      }
    }
    Arrays.sort(entries);
  }

  /** Sets the numbers of the rows that hold the term, and returns how many they are. */
  int addTo(BitSet rows, long term) {
    long key = term << ROW_BITS;
    int found = Arrays.binarySearch(entries, key);
    int first = found < 0 ? -found - 1 : found;
    int at = first;
    for (; at < entries.length && (entries[at] & ~ROW_MASK) == key; at++) {
      rows.set((int) (entries[at] & ROW_MASK));
    }
    return at - first;
  }
}
