package org.sitemeta.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the system's programs, untouched by the user's locale and PostgreSQL variables. */
final class Subprocesses {
  private static final String PATH = "/usr/bin:/bin:/usr/sbin:/sbin:/usr/local/bin";

  record Result(boolean succeeded, String output) {}

  private Subprocesses() {}

  static Optional<String> find(String name) {
    String path = PATH + ":" + System.getenv().getOrDefault("PATH", PATH);
    return Stream.of(path.split(":", -1))
        .filter(folder -> folder.startsWith("/"))
        .map(folder -> folder + "/" + name)
        .filter(program -> Files.isExecutable(Path.of(program)))
        .findFirst();
  }

  /**
   * Prepares a command to run outside the terminal's process group. Ctrl-C then reaches only the
   * JVM, which stops things in order.
   */
  static ProcessBuilder detached(List<String> command) {
    List<String> whole =
        new ArrayList<>(
            find("setsid")
                .map(List::of)
                .or(() -> find("perl").map(perl -> List.of(perl, "-e", "setpgrp; exec @ARGV")))
                .orElse(List.of()));
    whole.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(whole).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.matches("PG.*|LC_.*|LANG.*"));
    builder.environment().put("LC_ALL", "C");
    builder.environment().merge("PATH", PATH, (theirs, ours) -> theirs + ":" + ours);
    return builder;
  }

  static Result run(ProcessBuilder builder, String input) throws IOException, InterruptedException {
    Process process = builder.start();
    try (OutputStream stdin = process.getOutputStream()) {
      stdin.write(input.getBytes(UTF_8));
    } catch (IOException e) {
      // It ended without reading, and its output says why.
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    return new Result(process.waitFor() == 0, output);
  }

  static void signal(long pid, String signal) throws IOException, InterruptedException {
    run(detached(List.of("/bin/sh", "-c", "kill -" + signal + " " + pid)), "");
  }
}
