package org.sitemeta.index.domain;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Reads the stored targets or sources of one domain. To bound its memory it may return fewer rows
 * than were asked for, but at least one if there is any.
 */
public interface RowLoader<T extends TargetOrSourceRow> {
  /**
   * The answer to a look-up.
   *
   * @param skipped the keys that have a row which was not read
   */
  record Found<T>(List<T> rows, Set<String> skipped) {}

  Found<T> withKeys(Collection<String> keys);

  /** Returns the next rows by position. */
  List<T> after(long position, int limit);
}
