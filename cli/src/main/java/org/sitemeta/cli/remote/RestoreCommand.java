package org.sitemeta.cli.remote;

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
    terminal.result(server.connect().withoutTimeLimit().post(Route.of("v1", "restore")).toString());
  }
}
