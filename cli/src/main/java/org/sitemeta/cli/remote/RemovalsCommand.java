package org.sitemeta.cli.remote;

import org.sitemeta.cli.console.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta removals}. */
@Command(description = "List the removals that the brake holds, or release them.")
public final class RemovalsCommand implements Runnable {
  private final Terminal terminal;

  @Option(names = "--release", description = "Let all the held removals go ahead.")
  private boolean release;

  @Mixin private final ServerOptions server = new ServerOptions();

  public RemovalsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (release) {
      RequestPath route = RequestPath.of("v1", "removals", "release");
      terminal.result(server.connect().withoutTimeLimit().post(route).toString());
    } else {
      new JsonPrinter(terminal)
          .print(server.connect(), RequestPath.of("v1", "removals"), "held removal");
    }
  }
}
