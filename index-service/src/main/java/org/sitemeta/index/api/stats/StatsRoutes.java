package org.sitemeta.index.api.stats;

import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;

@Controller("/v1/stats")
@ExecuteOn(TaskExecutors.BLOCKING)
final class StatsRoutes {
  private final StatsCollector statistics;

  StatsRoutes(StatsCollector statistics) {
    this.statistics = statistics;
  }

  /** Gives the counts of the whole system: exact, and at most a second old. */
  @Get
  Stats stats() {
    return statistics.current();
  }
}
