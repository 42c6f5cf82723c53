package org.sitemeta.cli.remote;

import org.sitemeta.cli.console.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sitemeta pause}. */
@Command(description = "Stop issuing visits. Those that are out still finish.")
public final class PauseCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final ServerOptions server = new ServerOptions();

  public PauseCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    server.connect().post(RequestPath.of("v1", "visits", "pause"));
    terminal.note("Visits are paused until `sitemeta resume`. Submissions are still taken.");
  }
}
