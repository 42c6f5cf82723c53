package org.sitemeta.index.domain;

import java.util.List;

/**
 * The visit that is out.
 *
 * @param awaited the sources that have no result yet
 */
record OpenVisit(long number, long deadline, VisitPriority lane, List<String> awaited) {
  OpenVisit without(String source) {
    return new OpenVisit(
        number, deadline, lane, awaited.stream().filter(key -> !key.equals(source)).toList());
  }
}
