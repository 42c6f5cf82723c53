package org.sitemeta.cli.submit;

import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sitemeta forget}. */
@Command(description = "Stop visiting some targets, and remove their records.")
public final class ForgetCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final TargetOptions targets = new TargetOptions();
  @Mixin private final ServerOptions options = new ServerOptions();

  public ForgetCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Submitter submitter = new Submitter(options.connect(), terminal);
    targets.read(
        new Submission("", Action.FORGET, null, false, true, false),
        terminal,
        target -> {
          // The list may be the one that was submitted, with an action of its own.
          target.submission().setAction(Action.FORGET);
          submitter.add(target.submission());
        });
    submitter.flush();
    terminal.note("Asked to forget " + targets.summary() + ".");
  }
}
