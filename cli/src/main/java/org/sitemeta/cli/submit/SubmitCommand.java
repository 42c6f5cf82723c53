package org.sitemeta.cli.submit;

import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProgressWatcher;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta submit}. */
@Command(description = "Have a running system harvest some targets, and keep them current.")
public final class SubmitCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final TargetOptions targets = new TargetOptions();

  @Option(names = "--urgent", description = "Go ahead of bulk submissions.")
  private boolean urgent;

  @Option(names = "--once", description = "Harvest once, and never refresh.")
  private boolean once;

  @Option(names = "--only-if-new", description = "Leave the schedule of a known target alone.")
  private boolean onlyIfNew;

  @Option(
      names = "--reference",
      paramLabel = "TEXT",
      description = "Your own text, echoed in the status, where the list gives none.")
  private @Nullable String reference;

  @Option(
      names = "--wait",
      description = "Return when the system has no domain pending, and has published all.")
  private boolean waits;

  @Mixin private final ServerOptions options = new ServerOptions();

  public SubmitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    ApiClient server = options.connect();
    Submitter submitter = new Submitter(server, terminal);
    Submission each = new Submission("", Action.HARVEST, reference, urgent, !once, onlyIfNew);
    targets.read(each, terminal, target -> submitter.add(target.submission()));
    submitter.flush();
    terminal.note("Submitted " + targets.summary() + ".");
    if (waits) {
      new ProgressWatcher(server, terminal).awaitSettled(() -> {});
    }
  }
}
