package org.sitemeta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;

/** A process that a test started, with what it printed. Closing it kills it, as does JVM exit. */
public final class Program implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Process process;
  private final Path output;
  private final Path errors;
  private final Thread killAtExit;

  /** Starts the process. */
  public Program(ProcessBuilder builder) {
    try {
      output = Files.createTempFile("sitemeta-test", ".out");
      errors = Files.createTempFile("sitemeta-test", ".err");
      output.toFile().deleteOnExit();
      errors.toFile().deleteOnExit();
      process = builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    killAtExit = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(killAtExit);
  }

  public Process process() {
    return process;
  }

  /** Returns its standard output so far. */
  public String output() {
    return read(output);
  }

  /** Returns its standard error so far. */
  public String errors() {
    return read(errors);
  }

  /** Waits until either stream has a match of the regular expression, and returns the first. */
  public MatchResult awaitOutput(String regex) {
    Matcher matcher = Pattern.compile(regex).matcher("");
    Awaitility.await("output that matches " + regex)
        .pollInSameThread()
        .atMost(PATIENCE)
        .until(
            () -> {
              boolean alive = process.isAlive();
              boolean found = matcher.reset(output() + errors()).find();
              if (!found && !alive) {
                throw new AssertionError("ended without printing " + regex + ": " + this);
              }
              return found;
            });
    return matcher.toMatchResult();
  }

  /** Waits for its end, and returns its exit code. */
  public int awaitExit() {
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        throw new AssertionError("did not end: " + this);
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Sends SIGTERM, and returns the exit code. */
  public int terminate() {
    process.destroy();
    return awaitExit();
  }

  /** Sends SIGKILL, and waits for its end. */
  public void kill() {
    process.destroyForcibly();
    awaitExit();
  }

  /** Freezes it, as a long pause of its machine would. */
  public void pause() {
    signal("STOP");
  }

  public void resume() {
    signal("CONT");
  }

  /** Sends a signal by its name, such as {@code INT}. */
  public void signal(String name) {
    var kill = new ProcessBuilder("/bin/sh", "-c", "kill -" + name + " " + process.pid());
    try (Program sender = new Program(kill)) {
      if (sender.awaitExit() != 0) {
        throw new AssertionError("cannot send SIG" + name + " to " + this);
      }
    }
  }

  @Override
  public void close() {
    kill();
    Runtime.getRuntime().removeShutdownHook(killAtExit);
  }

  @Override
  public String toString() {
    return "process " + process.pid() + ", which printed:\n" + output() + errors();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
