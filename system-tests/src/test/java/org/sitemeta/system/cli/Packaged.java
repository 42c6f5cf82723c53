package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** Runs the packaged {@code sitemeta} command. */
public final class Packaged {
  private static final ObjectMapper JSON = new ObjectMapper();

  // A job in the background ignores SIGINT, and so would its children. One in a terminal does not.
  private static final String AS_FOREGROUND_JOB =
      "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_DFL); os.setsid();"
          + " os.execv(sys.argv[1], sys.argv[1:])";

  /** What a command that has ended left behind. */
  public record Run(int exit, String output, String errors) {
    /** Returns the JSON lines of a run that must have succeeded. */
    List<JsonNode> lines() {
      assertThat(exit).as(errors).isZero();
      return output.lines().map(Packaged::json).toList();
    }
  }

  private Packaged() {}

  static ProcessBuilder command(List<String> arguments) {
    return command(scriptIn(Outside.root()), arguments);
  }

  /** Returns the command's script in a built checkout. */
  public static Path scriptIn(Path checkout) {
    return checkout.resolve("cli/target/sitemeta/bin/sitemeta");
  }

  public static ProcessBuilder command(Path script, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(script.toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(name -> name.matches("(SITEMETA|KAFKA|LC)_.*|LANG"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
    return builder;
  }

  static Run run(String... arguments) {
    return run(command(List.of(arguments)));
  }

  public static Run run(ProcessBuilder command) {
    try (Program program = new Program(command)) {
      return new Run(program.awaitExit(), program.output(), program.errors());
    }
  }

  /** Makes the command a process group of its own, for {@link #pressCtrlC}. */
  static ProcessBuilder asForegroundJob(ProcessBuilder command) {
    String python = Outside.program("python3").toString();
    command.command().addAll(0, List.of(python, "-c", AS_FOREGROUND_JOB));
    return command;
  }

  /** Interrupts a job's whole process group, as a terminal does, and returns its exit code. */
  static int pressCtrlC(Program job) {
    Run kill = run(new ProcessBuilder("/bin/sh", "-c", "kill -INT -" + job.process().pid()));
    assertThat(kill.exit()).as(kill.errors()).isZero();
    return job.awaitExit();
  }

  /** Tells whether a process runs. One that has ended, and that nobody has reaped, does not. */
  static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  public static List<String> connectTo(List<String> rules) {
    return rules.stream().map(rule -> "--connect-to=" + rule).toList();
  }

  public static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + text, e);
    }
  }
}
