package org.sitemeta.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL server in a child process, on loopback and behind a password. It can be stopped and
 * started again, with the same data and port. It ends with this JVM, even after {@code kill -9}.
 *
 * <p>Its folder holds {@code data}, {@code password} and {@code postgres.log}. The caller sees to
 * it that nobody else uses the folder, as {@link DataFolder} does.
 */
public final class EmbeddedPostgres implements AutoCloseable {
  private static final String USER = "sitemeta";

  // Without one of these, case folding and word splitting fail outside ASCII.
  private static final List<String> LOCALES = List.of("C.UTF-8", "en_US.UTF-8");

  // Its input ends when the JVM closes it or dies. SIGINT is PostgreSQL's fast, clean shutdown.
  private static final String WATCHDOG = "read -r _; kill -INT \"$0\"";

  private record Running(Process server, Process watchdog) {}

  private final Path folder;
  private final Path data;
  private final Path log;
  private final int port;
  private final boolean durable;
  private @Nullable Running running;

  /** Describes a server, which {@link #start} starts. */
  public EmbeddedPostgres(Path folder, int port) {
    this(folder, port, true);
  }

  /**
   * Describes a server. One that is not durable never waits for the disk, and is for data that ends
   * with it.
   */
  public EmbeddedPostgres(Path folder, int port, boolean durable) {
    this.durable = durable;
    this.folder = folder.toAbsolutePath();
    this.data = this.folder.resolve("data");
    this.log = this.folder.resolve("postgres.log");
    this.port = port;
  }

  /** Returns the URL of the database that the server has from the start. */
  public String jdbcUrl() {
    return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres";
  }

  public String user() {
    return USER;
  }

  /** Returns the password, which is made at the first start. */
  public String password() {
    try {
      return Files.readString(passwordFile()).strip();
    } catch (IOException e) {
      throw new StartException("cannot read the database's password from " + passwordFile(), e);
    }
  }

  public Path passwordFile() {
    return folder.resolve("password");
  }

  /** Starts the server, unless it runs, and returns when it takes connections. */
  public EmbeddedPostgres start() {
    return start(null);
  }

  synchronized EmbeddedPostgres start(@Nullable PostgresAccount given) {
    if (running != null && running.server().isAlive()) {
      return this;
    }
    try {
      PostgresAccount account = given == null ? PostgresAccount.choose() : given;
      Path bin = PostgresBinaries.locate();
      if (!Files.exists(data)) {
        create(account, bin);
      }
      account.own(data);
      new PidFile(data).clear();
      Ports.requireFree(port, "PostgreSQL");
      launch(account, bin);
      return this;
    } catch (IOException e) {
      stop();
      throw new StartException("PostgreSQL did not start in " + folder + ": " + e, e);
    } catch (InterruptedException e) {
      stop();
      Thread.currentThread().interrupt();
      throw new StartException("interrupted while PostgreSQL started", e);
    }
  }

  /** Returns a future that completes when the server that runs now has ended, for any reason. */
  public synchronized CompletableFuture<?> onExit() {
    return running == null ? CompletableFuture.completedFuture(null) : running.server().onExit();
  }

  /** Shuts the server down cleanly, if it runs, and waits for its end. */
  public synchronized void stop() {
    if (running == null) {
      return;
    }
    try {
      running.watchdog().getOutputStream().close();
      if (running.server().isAlive() && !running.watchdog().isAlive()) {
        Subprocesses.signal(running.server().pid(), "INT");
      }
      if (!running.server().waitFor(1, TimeUnit.MINUTES)) {
        running.server().destroyForcibly().waitFor();
      }
      running.watchdog().waitFor();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      running = null;
    }
  }

  /** Ends the server at once, with no checkpoint, so that the next start recovers from its log. */
  public synchronized void crash() throws IOException, InterruptedException {
    if (running != null && running.server().isAlive()) {
      Subprocesses.signal(running.server().pid(), "QUIT");
      running.server().waitFor();
    }
    stop();
  }

  @Override
  public void close() {
    stop();
  }

  /** Makes the cluster under another name first, so that a half-made one is never started. */
  private void create(PostgresAccount account, Path bin) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
    Files.deleteIfExists(passwordFile());
    Files.createFile(
        passwordFile(),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    Files.writeString(passwordFile(), UUID.randomUUID() + "\n", StandardOpenOption.SYNC);
    Path staging = folder.resolve("data.new");
    String failure = "";
    for (String locale : LOCALES) {
      Folders.delete(staging);
      account.own(Files.createDirectory(staging));
      // The pipe is the account's own; it would not be allowed to open the JVM's.
      List<String> initdb =
          new ArrayList<>(
              List.of(
                  "/bin/sh",
                  "-c",
                  "cat | \"$0\" \"$@\"",
                  bin.resolve("initdb").toString(),
                  "--pgdata=" + account.nameOf(staging),
                  "--username=" + USER,
                  "--pwfile=/dev/stdin",
                  "--auth=scram-sha-256",
                  "--encoding=UTF8",
                  "--locale=C",
                  "--lc-ctype=" + locale));
      if (!durable) {
        initdb.add("--no-sync");
      }
      Subprocesses.Result result =
          Subprocesses.run(account.command(staging, initdb), password() + "\n");
      if (result.succeeded()) {
        Files.move(staging, data, StandardCopyOption.ATOMIC_MOVE);
        return;
      }
      failure = failure.isEmpty() ? result.output() : failure;
    }
    throw new StartException("PostgreSQL could not create " + data + ":\n" + failure);
  }

  private void launch(PostgresAccount account, Path bin) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(bin.resolve("postgres").toString(), "-D", account.nameOf(data)));
    command.addAll(List.of("-h", Ports.LOOPBACK, "-p", String.valueOf(port)));
    Properties settings = new Properties();
    try (var defaults = EmbeddedPostgres.class.getResourceAsStream("postgres.properties")) {
      settings.load(defaults);
    }
    if (!durable) {
      settings.setProperty("fsync", "off");
    }
    settings.forEach((name, value) -> command.add("--" + name + "=" + value));

    if (Files.exists(log)) {
      Files.move(log, folder.resolve("postgres.log.1"), StandardCopyOption.REPLACE_EXISTING);
    }
    Process server = account.command(data, command).redirectOutput(log.toFile()).start();
    Process watchdog =
        Subprocesses.detached(List.of("/bin/sh", "-c", WATCHDOG, String.valueOf(server.pid())))
            .redirectOutput(Redirect.DISCARD)
            .start();
    // A watchdog that outlived its server could signal the next process to get that id.
    var unused = server.onExit().thenRun(watchdog::destroyForcibly);
    running = new Running(server, watchdog);

    // The file is this server's own word, whereas anything might answer on the port.
    PidFile pidFile = new PidFile(data);
    while (!pidFile.saysReady()) {
      if (server.waitFor(10, TimeUnit.MILLISECONDS)) {
        String output = new String(Files.readAllBytes(log), UTF_8).strip();
        throw new StartException("PostgreSQL did not start in " + folder + ":\n" + output);
      }
    }
  }
}
