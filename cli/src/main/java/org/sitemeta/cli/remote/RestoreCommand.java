package org.sitemeta.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import org.sitemeta.cli.console.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sitemeta restore}. */
@Command(description = "Bring the topics in line with a database that was restored from a backup.")
public final class RestoreCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final ServerOptions server = new ServerOptions();

  public RestoreCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    ApiClient index = server.connect();
    RequestPath route = RequestPath.of("v1", "restore");
    JsonNode state = index.post(route);
    terminal.note("Restoring. The index goes on with it even if this command is stopped.");
    while (state.path("running").asBoolean()) {
      terminal.progress(
          Terminal.count(state.path("republished").asLong(), "record")
              + " republished, "
              + Terminal.count(state.path("tombstoned").asLong(), "tombstone"));
      ProgressWatcher.pause();
      state = index.get(route);
    }
    terminal.endProgress();
    terminal.result(state.toString());
  }
}
