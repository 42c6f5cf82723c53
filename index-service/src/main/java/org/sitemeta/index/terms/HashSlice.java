package org.sitemeta.index.terms;

import java.util.Optional;

/**
 * An even share of all adjuncts, chosen by a hash of the key: all of them at depth 0, and a
 * sixteenth as many at each further depth.
 *
 * <p>An inverted index cannot stop early, so a word that half of all adjuncts hold would have half
 * of the table read and sorted. Asking for the word within one slice reads a few hundred rows. A
 * key never changes its slice, so going through the slices in turn meets each adjunct once.
 *
 * @param number from 0 to one less than the number of slices at that depth
 */
public record HashSlice(int depth, int number) {
  /** The depth of the finest slices. */
  public static final int MAX_DEPTH = 3;

  /** The slice that holds everything. It has no term. */
  public static final HashSlice WHOLE = new HashSlice(0, 0);

  /** Checks that there is such a slice. */
  public HashSlice {
    if (depth < 0 || depth > MAX_DEPTH || number < 0 || number >= countAt(depth)) {
      throw new IllegalArgumentException("There is no slice " + number + " at depth " + depth);
    }
  }

  /** Returns the first slice of a depth. */
  public static HashSlice first(int depth) {
    return new HashSlice(depth, 0);
  }

  /** Returns the slice of the given depth that holds a key. */
  static HashSlice holding(String domain, String adjunctId, int depth) {
    long hash = Term.SLICE.of(domain + '/' + adjunctId);
    return new HashSlice(depth, (int) (hash >>> (Long.SIZE - 4 * depth)));
  }

  /** Returns the next slice of the same depth. */
  public Optional<HashSlice> next() {
    return number + 1 < countAt(depth)
        ? Optional.of(new HashSlice(depth, number + 1))
        : Optional.empty();
  }

  /** Returns the part of all adjuncts that it holds. */
  public double share() {
    return 1.0 / countAt(depth);
  }

  /** Returns the term that the slice's adjuncts hold. */
  public long term() {
    return Term.SLICE.of(depth + ":" + number);
  }

  private static int countAt(int depth) {
    return 1 << (4 * depth);
  }
}
