package org.sitemeta.index.domain;

import org.sitemeta.schemas.ParsedAdjunct;

/** Where the rules put adjuncts. A range is a source's ID prefix, or the one SMBmeta ID. */
public interface AdjunctStore {
  /** The range of all a domain's adjuncts. */
  String EVERYTHING = "";

  /** What a range holds after a change, and whether that differs from before. */
  record Replaced(int count, boolean changed) {}

  /**
   * Makes these the range's adjuncts.
   *
   * @param before how many it is known to have
   */
  Replaced replace(Domain domain, String range, int before, Iterable<ParsedAdjunct> adjuncts);

  void clear(Domain domain, String range, RemovalReason reason);
}
