package org.sitemeta.index.publish.resync;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Status;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.OperatorSwitches;
import org.sitemeta.index.store.database.OperatorSwitchesRepository;

@Controller("/v1/restore")
@ExecuteOn(TaskExecutors.BLOCKING)
final class RestoreController {
  private final Database database;
  private final OperatorSwitchesRepository switches;

  /** Whether a restore is running, and what it, or the last one, has put in the outbox. */
  record RestoreState(boolean running, long republished, long tombstoned) {}

  RestoreController(Database database, OperatorSwitchesRepository switches) {
    this.database = database;
    this.switches = switches;
  }

  /** Starts bringing the topics in line with a database that was restored from a backup. */
  @Post
  @Consumes(MediaType.ALL)
  @Status(HttpStatus.ACCEPTED)
  RestoreState start() {
    database.lookUp(switches::askForRestore);
    return state();
  }

  /** Tells how far the restore has come. */
  @Get
  RestoreState state() {
    OperatorSwitches control = database.lookUp(() -> switches.getById(OperatorSwitches.ROW));
    return new RestoreState(
        control.restoresAsked() > control.restoresDone(),
        control.republished(),
        control.tombstoned());
  }
}
