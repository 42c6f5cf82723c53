package org.sitemeta.cli.submit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.InputFiles;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.index.submissions.TargetList;
import org.sitemeta.schemas.Submission;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The targets of a command, to mix in: its arguments, and the lists that it names. */
public final class TargetOptions {
  private static final int QUOTED = 80;

  @Parameters(paramLabel = "TARGET", description = "A domain or host for its site, or a URL.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "LIST",
      description = "A list of targets as text, CSV or JSON; - is standard input. Repeatable.")
  private List<String> files = new ArrayList<>();

  private long accepted;
  private long refused;

  /**
   * Hands on each target, and reports each line that is none.
   *
   * @param options what a target has where its list says nothing
   * @throws CommandException if a list cannot be read, or there is no target at all
   */
  public void read(Submission options, Terminal terminal, Consumer<Accepted> sink) {
    if (arguments.isEmpty() && files.isEmpty()) {
      throw new SettingException("name a target, or a list of them with --file");
    }
    for (String argument : arguments) {
      Entry entry = SubmissionMessage.check(SubmissionMessage.withTarget(options, argument));
      if (entry instanceof Accepted && isList(argument)) {
        entry = new Refused(1, argument, "this is a file: name a list with --file");
      }
      take(entry, "", terminal, sink);
    }
    for (String file : files) {
      boolean piped = file.equals("-");
      String name = piped ? "standard input" : file;
      try (InputStream in = piped ? terminal.in() : InputFiles.open(Path.of(file))) {
        TargetList.read(
            in,
            options,
            entry -> take(entry, name + ", line " + entry.line() + ": ", terminal, sink));
      } catch (IOException e) {
        throw CommandException.cannotRead(name, e);
      }
    }
    if (accepted == 0) {
      throw new CommandException(refused == 0 ? "the list is empty" : "no target is left");
    }
  }

  /** Returns what was read, such as {@code 20 targets (2 refused)}. */
  public String summary() {
    return Terminal.count(accepted, "target") + (refused == 0 ? "" : " (" + refused + " refused)");
  }

  private void take(Entry entry, String place, Terminal terminal, Consumer<Accepted> sink) {
    if (entry instanceof Accepted target) {
      accepted++;
      sink.accept(target);
    } else if (entry instanceof Refused refusal) {
      refused++;
      String text = refusal.text();
      String quoted = Truncation.abbreviate(text, QUOTED);
      terminal.note(place + (text.isEmpty() ? "" : '"' + quoted + "\": ") + refusal.reason());
    }
  }

  /** To the Public Suffix List, {@code domains.txt} is a domain. */
  private static boolean isList(String argument) {
    return argument.matches("(?i)[^\\x00]*\\.(txt|csv|tsv|jsonl?|list)")
        && Files.isRegularFile(Path.of(argument));
  }
}
