package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.util.List;

/**
 * A visit that was issued and has not ended.
 *
 * @param awaited the sources that have no result yet
 */
record OpenVisit(
    long number, long deadline, @JsonAlias("lane") VisitPriority priority, List<String> awaited) {
  OpenVisit without(String source) {
    return new OpenVisit(
        number, deadline, priority, awaited.stream().filter(key -> !key.equals(source)).toList());
  }
}
