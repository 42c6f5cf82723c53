package org.sitemeta.index.schedule;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.OperatorSwitches;
import org.sitemeta.index.store.database.OperatorSwitchesRepository;

/** Stops and starts visits, on all replicas and across restarts. */
@Controller("/v1/visits")
@Consumes(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class PauseController {
  private final Database database;
  private final OperatorSwitchesRepository switches;

  /** Whether visits are paused. */
  record Visits(boolean paused) {}

  PauseController(Database database, OperatorSwitchesRepository switches) {
    this.database = database;
    this.switches = switches;
  }

  /** Stops issuing visits. Those that are out still finish, and submissions are still taken. */
  @Post("/pause")
  Visits pause() {
    database.lookUp(() -> switches.updatePaused(OperatorSwitches.ROW, true));
    return new Visits(true);
  }

  /** Issues visits again. */
  @Post("/resume")
  Visits resume() {
    database.lookUp(() -> switches.updatePaused(OperatorSwitches.ROW, false));
    return new Visits(false);
  }
}
