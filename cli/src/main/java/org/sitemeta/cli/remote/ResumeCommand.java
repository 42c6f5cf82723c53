package org.sitemeta.cli.remote;

import org.sitemeta.cli.console.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sitemeta resume}. */
@Command(description = "Issue visits again after a pause.")
public final class ResumeCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final ServerOptions server = new ServerOptions();

  public ResumeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    server.connect().post(RequestPath.of("v1", "visits", "resume"));
    terminal.note("Visits go on.");
  }
}
