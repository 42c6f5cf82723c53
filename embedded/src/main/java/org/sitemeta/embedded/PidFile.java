package org.sitemeta.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** PostgreSQL's {@code postmaster.pid}, which says who serves a data directory, and how far. */
final class PidFile {
  private static final int PID_LINE = 0;
  private static final int DIRECTORY_LINE = 1;
  private static final int STATUS_LINE = 7;
  private static final Duration STOP_TIMEOUT = Duration.ofMinutes(2);

  private final Path directory;
  private final Path file;

  PidFile(Path directory) {
    this.directory = directory;
    this.file = directory.resolve("postmaster.pid");
  }

  boolean saysReady() throws IOException {
    List<String> lines = lines();
    return lines.size() > STATUS_LINE && lines.get(STATUS_LINE).startsWith("ready");
  }

  /** Stops a server that an earlier run left in this directory, and removes its file. */
  void clear() throws IOException, InterruptedException {
    List<String> lines = lines();
    if (lines.size() > DIRECTORY_LINE && lines.get(PID_LINE).matches("\\d{1,18}")) {
      long pid = Long.parseLong(lines.get(PID_LINE));
      String named = lines.get(DIRECTORY_LINE);
      if (servesThisDirectory(pid, named)) {
        Subprocesses.signal(pid, "INT");
      }
      Instant deadline = Instant.now().plus(STOP_TIMEOUT);
      while (servesThisDirectory(pid, named)) {
        if (Instant.now().isAfter(deadline)) {
          throw new StartException(
              "PostgreSQL process " + pid + " still uses " + directory + " and does not stop");
        }
        Thread.sleep(20);
      }
    }
    Files.deleteIfExists(file);
  }

  /** The id may have been reused since, and the file may have been copied from a live folder. */
  private boolean servesThisDirectory(long pid, String namedDirectory) {
    boolean postgres =
        ProcessHandle.of(pid)
            .flatMap(process -> process.info().command())
            .filter(command -> command.contains("/bin/postgres"))
            .isPresent();
    Path its =
        Files.exists(Path.of("/proc/self/cwd"))
            ? Path.of("/proc/" + pid + "/cwd")
            : Path.of(namedDirectory);
    try {
      return postgres && Files.isSameFile(its, directory);
    } catch (IOException e) {
      return false;
    }
  }

  private List<String> lines() throws IOException {
    try {
      return new String(Files.readAllBytes(file), UTF_8).lines().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }
}
