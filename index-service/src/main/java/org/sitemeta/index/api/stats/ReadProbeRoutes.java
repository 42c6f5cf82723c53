package org.sitemeta.index.api.stats;

import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.Map;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/**
 * The probe for a load balancer: it passes while queries can be answered, with or without Kafka.
 */
@Hidden
@Controller("/health/reads")
@ExecuteOn(TaskExecutors.BLOCKING)
final class ReadProbeRoutes {
  private final Database database;

  ReadProbeRoutes(Database database) {
    this.database = database;
  }

  @Get
  Map<String, String> probe() {
    // Not in the pool for requests, or slow queries would take a working replica out of service.
    database.transaction(connection -> Sql.update(connection, "select 1"));
    return Map.of("status", "UP");
  }
}
