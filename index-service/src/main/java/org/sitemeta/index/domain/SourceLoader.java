package org.sitemeta.index.domain;

import java.util.List;
import java.util.Set;

/**
 * Reads the stored sources of one domain. Each query leaves out the positions in {@code except},
 * whose rows are already in memory and may have changed there.
 */
public interface SourceLoader extends RowLoader<Source> {
  /** Returns the sources that are due, the longest waiting first. */
  List<Source> due(VisitPriority priority, long now, int limit, Set<Long> except);

  /** Returns the earliest times at which sources fall due. */
  List<Long> dueTimes(VisitPriority priority, int limit, Set<Long> except);

  /** Returns sources whose outcome has this {@link SourceOutcome#code}. */
  List<Source> withOutcome(String code, int limit, Set<Long> except);

  /** Returns sources with links that the limit on discovered sources keeps from being followed. */
  List<Source> withWaitingLinks(int limit, Set<Long> except);
}
