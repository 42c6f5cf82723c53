package org.sitemeta.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.sitemeta.cli.backup.BackupCommand;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.OutputClosedException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.enrich.EnrichCommand;
import org.sitemeta.cli.extract.ExtractCommand;
import org.sitemeta.cli.harvest.HarvestCommand;
import org.sitemeta.cli.importing.ImportCommand;
import org.sitemeta.cli.local.UpCommand;
import org.sitemeta.cli.parse.ParseCommand;
import org.sitemeta.cli.remote.BlocksCommand;
import org.sitemeta.cli.remote.DeadLettersCommand;
import org.sitemeta.cli.remote.PauseCommand;
import org.sitemeta.cli.remote.ProfileCommand;
import org.sitemeta.cli.remote.RemovalsCommand;
import org.sitemeta.cli.remote.RestoreCommand;
import org.sitemeta.cli.remote.ResumeCommand;
import org.sitemeta.cli.remote.StatusCommand;
import org.sitemeta.cli.search.ExportCommand;
import org.sitemeta.cli.search.PlacesCommand;
import org.sitemeta.cli.search.SearchCommand;
import org.sitemeta.cli.submit.ForgetCommand;
import org.sitemeta.cli.submit.SubmitCommand;
import org.sitemeta.cli.submit.UnblockCommand;
import org.sitemeta.cli.tail.TailCommand;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.embedded.StartException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sitemeta} command. */
@Command(
    name = "sitemeta",
    description = "Finds what sites publish about themselves, and keeps it current.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    synopsisSubcommandLabel = "COMMAND",
    usageHelpWidth = 100)
public final class Sitemeta {
  private Sitemeta() {}

  private static Map<String, Function<Terminal, Object>> subcommands() {
    Map<String, Function<Terminal, Object>> all = new LinkedHashMap<>();
    all.put("enrich", EnrichCommand::new);
    all.put("up", UpCommand::new);
    all.put("harvest", HarvestCommand::new);
    all.put("parse", ParseCommand::new);
    all.put("extract", ExtractCommand::new);
    all.put("submit", SubmitCommand::new);
    all.put("import", ImportCommand::new);
    all.put("status", StatusCommand::new);
    all.put("profile", ProfileCommand::new);
    all.put("tail", TailCommand::new);
    all.put("forget", ForgetCommand::new);
    all.put("unblock", UnblockCommand::new);
    all.put("blocks", BlocksCommand::new);
    all.put("search", SearchCommand::new);
    all.put("places", PlacesCommand::new);
    all.put("export", ExportCommand::new);
    all.put("dead-letters", DeadLettersCommand::new);
    all.put("pause", PauseCommand::new);
    all.put("resume", ResumeCommand::new);
    all.put("removals", RemovalsCommand::new);
    all.put("backup", BackupCommand::new);
    all.put("restore", RestoreCommand::new);
    return all;
  }

  public static void main(String[] args) {
    Logging.configureFor(args.length == 0 ? "" : args[0]);
    System.exit(run(Terminal.ofProcess(), args));
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(Terminal terminal, String... args) {
    int code = ExitCode.OK;
    try {
      List<String> rest = Arrays.stream(args).skip(1).toList();
      // With no option to read, parse does without picocli, which takes a third of its time.
      boolean plainParse =
          !rest.isEmpty()
              && args[0].equals("parse")
              && rest.stream().noneMatch(argument -> argument.startsWith("-"));
      code = plainParse ? new ParseCommand(terminal, rest).call() : execute(terminal, args);
      terminal.flush();
      return code;
    } catch (RuntimeException e) {
      // A command that failed to write has said so already.
      return code == ExitCode.OK ? failed(e, terminal) : code;
    }
  }

  private static int execute(Terminal terminal, String... args) {
    CommandLine line = new CommandLine(new Sitemeta());
    String version = Sitemeta.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("sitemeta " + Objects.toString(version, "(not packaged)"));
    // Describing a subcommand takes reflection, so a run describes only the one that it names.
    Map<String, Function<Terminal, Object>> subcommands = subcommands();
    if (args.length > 0 && subcommands.containsKey(args[0])) {
      subcommands.keySet().removeIf(name -> !name.equals(args[0]));
    }
    subcommands.forEach((name, make) -> line.addSubcommand(name, make.apply(terminal)));
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(terminal.outWriter())
        .setErr(terminal.errWriter())
        .setParameterExceptionHandler((fault, unused) -> misused(fault, terminal))
        .setExecutionExceptionHandler((fault, unused, parsed) -> failed(fault, terminal));
    if (args.length == 0) {
      line.usage(line.getErr());
      return ExitCode.USAGE;
    }
    return line.execute(args);
  }

  private static int misused(ParameterException fault, Terminal terminal) {
    terminal.note("sitemeta: " + fault.getMessage());
    PrintWriter err = terminal.errWriter();
    UnmatchedArgumentException.printSuggestions(fault, err);
    err.println("See: " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return ExitCode.USAGE;
  }

  private static int failed(Exception fault, Terminal terminal) {
    if (fault instanceof OutputClosedException) {
      // The reader has what it wanted, as `head` has.
      return ExitCode.OK;
    }
    if (fault instanceof CommandException
        || fault instanceof SettingException
        || fault instanceof StartException) {
      String.valueOf(fault.getMessage())
          .lines()
          .forEach(line -> terminal.note("sitemeta: " + line));
    } else {
      terminal.trace(fault);
    }
    return fault instanceof SettingException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }
}
