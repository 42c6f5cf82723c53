package org.sitemeta.cli.remote;

import org.sitemeta.cli.console.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sitemeta blocks}. */
@Command(description = "List the targets that `forget --block` keeps out.")
public final class BlocksCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final ServerOptions server = new ServerOptions();

  public BlocksCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    new JsonPrinter(terminal).print(server.connect(), RequestPath.of("v1", "blocks"), "block");
  }
}
