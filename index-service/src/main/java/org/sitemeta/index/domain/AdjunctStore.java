package org.sitemeta.index.domain;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sitemeta.schemas.ParsedAdjunct;

/** Where the rules put adjuncts. A range is a source's ID prefix, or the one SMBmeta ID. */
public interface AdjunctStore {
  /** The range of all a domain's adjuncts. */
  String EVERYTHING = "";

  /** How many adjuncts a range has after a replacement, and how many came, changed and went. */
  record Replaced(int count, int added, int edited, int removed) {
    public boolean changed() {
      return added + edited + removed > 0;
    }
  }

  /**
   * Makes these the range's adjuncts.
   *
   * @param before how many it is known to have
   * @param reason why any others are removed
   */
  Replaced replace(
      Domain domain,
      String range,
      int before,
      Iterable<ParsedAdjunct> adjuncts,
      RemovalReason reason);

  void clear(Domain domain, String range, RemovalReason reason);

  /**
   * Removes, as forgotten, those adjuncts of a range that the brake holds and whose source's key
   * passes a test. That source may have retired since. A store without a brake holds none.
   */
  default void forgetHeld(Domain domain, String range, Predicate<String> sourceKeys) {}

  /** Says that these ranges are about to be cleared, so that they can be read together. */
  default void prefetch(Domain domain, List<String> ranges) {}

  /** Tells whether the range has an adjunct of a kind. It reads the adjuncts, so it is slow. */
  boolean hasKind(Domain domain, String range, String kind);

  /** Tells whether the range has an adjunct whose ID is not among these. It is as slow. */
  boolean hasOtherThan(Domain domain, String range, Set<String> ids);
}
