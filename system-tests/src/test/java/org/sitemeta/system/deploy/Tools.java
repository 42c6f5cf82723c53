package org.sitemeta.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** Runs the programs that deployment is done with. */
final class Tools {
  private Tools() {}

  /** Returns the command for a program on the PATH. A list among the arguments is spread. */
  static ProcessBuilder command(String program, Object... arguments) {
    return command(Outside.program(program), arguments);
  }

  /** Returns the command for a program of the running JDK. */
  static ProcessBuilder jdk(String program, Object... arguments) {
    return command(Path.of(System.getProperty("java.home"), "bin", program), arguments);
  }

  /** Returns what a command prints, which must succeed. */
  static String output(ProcessBuilder command) {
    try (Program program = new Program(command)) {
      assertThat(program.awaitExit()).as("%s: %s", command.command(), program).isZero();
      return program.output();
    }
  }

  /** Returns the complaint of a command, which must fail. */
  static String complaint(ProcessBuilder command) {
    try (Program program = new Program(command)) {
      assertThat(program.awaitExit()).as("%s: %s", command.command(), program).isNotZero();
      return program.errors();
    }
  }

  static ConditionFactory await(String what) {
    return Awaitility.await(what)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(250))
        .atMost(Duration.ofMinutes(2));
  }

  private static ProcessBuilder command(Path program, Object... arguments) {
    List<String> words = new ArrayList<>(List.of(program.toString()));
    for (Object argument : arguments) {
      List<?> parts = argument instanceof List<?> list ? list : List.of(argument);
      parts.forEach(part -> words.add(part.toString()));
    }
    return new ProcessBuilder(words);
  }
}
