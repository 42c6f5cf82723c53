package org.sitemeta.cli.submit;

import java.net.HttpURLConnection;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProblemException;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.submissions.SubmissionMessage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sitemeta unblock}. */
@Command(description = "Let targets that `forget --block` keeps out be submitted again.")
public final class UnblockCommand implements Runnable {
  private final Terminal terminal;
  private long lifted;

  @Mixin private final TargetOptions targets = new TargetOptions();
  @Mixin private final ServerOptions options = new ServerOptions();

  public UnblockCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    ApiClient server = options.connect();
    targets.read(SubmissionMessage.defaults(), terminal, each -> unblock(server, each.target()));
    terminal.note("Unblocked " + Terminal.count(lifted, "target") + ".");
  }

  private void unblock(ApiClient server, Target target) {
    try {
      server.delete(RequestPath.of("v1", "blocks", target.toString()));
      lifted++;
    } catch (ProblemException e) {
      if (e.status() != HttpURLConnection.HTTP_NOT_FOUND) {
        throw e;
      }
      terminal.note(String.valueOf(e.getMessage()));
    }
  }
}
