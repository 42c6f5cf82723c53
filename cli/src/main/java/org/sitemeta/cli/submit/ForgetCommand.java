package org.sitemeta.cli.submit;

import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta forget}. */
@Command(description = "Stop visiting some targets, and remove their records.")
public final class ForgetCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private final TargetOptions targets = new TargetOptions();

  @Option(
      names = "--block",
      description = "Also keep them out, whoever submits them or links to them, until `unblock`.")
  private boolean block;

  @Mixin private final ServerOptions options = new ServerOptions();

  public ForgetCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    RequestPath path = Submitter.PATH;
    if (block) {
      // A server that cannot block would ignore the field, and refuses the parameter.
      path = path.with("action", Action.FORGET).with("block", true);
    }
    Submitter submitter = new Submitter(options.connect(), path, terminal);
    targets.read(
        new Submission("", Action.FORGET, null, false, true, false),
        terminal,
        target -> {
          // The list may be the one that was submitted, with an action of its own.
          target.submission().setAction(Action.FORGET);
          target.submission().setBlock(block || target.submission().getBlock());
          submitter.add(target.submission());
        });
    submitter.flush();
    terminal.note(
        (block ? "Asked to forget and block " : "Asked to forget ") + targets.summary() + ".");
  }
}
