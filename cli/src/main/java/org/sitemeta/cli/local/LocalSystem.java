package org.sitemeta.cli.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.settings.MessagingConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.embedded.DataFolder;
import org.sitemeta.embedded.EmbeddedKafka;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Folders;
import org.sitemeta.embedded.Ports;
import org.sitemeta.fetcher.FetcherService;
import org.sitemeta.index.IndexService;
import org.sitemeta.parser.ParserService;

/**
 * The broker and the three services in this JVM, and PostgreSQL as its child, on one data folder.
 *
 * <p>A signal closes it from a shutdown hook, at any moment. So the parts start and stop under its
 * lock, and {@link #use} tells the failures that this causes from real ones.
 */
public final class LocalSystem implements AutoCloseable {
  private static final Executor OWN_THREAD = task -> new Thread(task, "local-system").start();

  /**
   * A broker needs a few heartbeats to start. One that runs for long has fewer, to idle cheaply.
   */
  private static final Map<String, String> SHORT_LIVED =
      Map.of("broker.heartbeat.interval.ms", "100");

  private static final int EXIT_EXPECTED_SECONDS = 1;

  private final DataFolder folder;
  private final boolean temporary;
  private final DiskWatch disk;
  private final EmbeddedKafka kafka;
  private final EmbeddedPostgres postgres;
  private final List<RunningService> services = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final Settings environment = Settings.withEnvironment(Map.of());
  private volatile boolean closing;
  private boolean endsWithProcess;

  /** Its job is done and its data is of no more use, so the exit does not wait for a clean stop. */
  private volatile boolean abandoned;

  private int port;

  /** Takes the folder, or makes one that is deleted on closing. It starts nothing yet. */
  public LocalSystem(@Nullable Path data, int kafkaPort) throws IOException {
    this(data, kafkaPort, Ports.free());
  }

  /** Makes the system of a command that runs it for one job. */
  public static LocalSystem forOneJob(@Nullable Path data, Terminal terminal) throws IOException {
    LocalSystem system = new LocalSystem(data, Ports.free());
    system.endsWithProcess = terminal.isOfProcess();
    return system;
  }

  LocalSystem(@Nullable Path data, int kafkaPort, int postgresPort) throws IOException {
    temporary = data == null;
    folder = DataFolder.lock(data == null ? temporaryFolder() : data);
    kafka =
        new EmbeddedKafka(
            folder.path().resolve("kafka"), kafkaPort, temporary ? SHORT_LIVED : Map.of());
    postgres = new EmbeddedPostgres(folder.path().resolve("postgres"), postgresPort, !temporary);
    disk = new DiskWatch(folder.path());
    disk.watch(failure);
    LogMute.when(() -> closing || disk.isFull());
    EmbeddedKafka.beforeHalt(this::halting);
    Runtime.getRuntime().addShutdownHook(new Thread(this::atExit, "stop"));
  }

  /** Makes the database from a backup, before the start. Returns the tables that were left out. */
  List<String> restore(Path backup) {
    check();
    return DatabaseRestore.run(backup, folder.path().resolve("postgres"));
  }

  /** Starts all the parts side by side, and returns when each service has what it needs. */
  public void start(int httpPort, Map<String, String> properties) {
    startParts(httpPort, properties);
    while (!services.stream().allMatch(RunningService::isReady)) {
      check();
      var unused = failure.copy().completeOnTimeout(null, 50, TimeUnit.MILLISECONDS).join();
    }
  }

  private static Path temporaryFolder() {
    try {
      return Files.createTempDirectory("sitemeta-");
    } catch (IOException e) {
      throw new CommandException(
          "cannot make a temporary folder: " + e.getMessage() + "; name one with --data", e);
    }
  }

  private synchronized void startParts(int httpPort, Map<String, String> properties) {
    check();
    Map<String, String> shared = shared(properties);
    CompletableFuture<Void> index =
        CompletableFuture.runAsync(
            () -> {
              var unused = postgres.start().onExit().thenRun(this::postgresEnded);
              port = run(IndexService::start, forIndex(shared, httpPort)).port();
            },
            OWN_THREAD);
    try {
      CompletableFuture.allOf(
              CompletableFuture.runAsync(kafka::start, OWN_THREAD),
              index,
              CompletableFuture.runAsync(() -> run(FetcherService::start, shared), OWN_THREAD),
              CompletableFuture.runAsync(() -> run(ParserService::start, shared), OWN_THREAD))
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private RunningService run(
      Function<Map<String, String>, RunningService> start, Map<String, String> properties) {
    RunningService service = start.apply(properties);
    services.add(service);
    var unused = service.fatal().thenAccept(failure::complete);
    return service;
  }

  private Map<String, String> shared(Map<String, String> given) {
    Map<String, String> properties = new HashMap<>(given);
    properties.put("kafka.bootstrap.servers", kafka.bootstrapServers());
    properties.put("kafka.security.protocol", "PLAINTEXT");
    // The clients start before the broker listens. They wait for it, and find it soon.
    properties.put("kafka.default.api.timeout.ms", "60000");
    properties.put("kafka.reconnect.backoff.max.ms", "200");
    properties.put("kafka.retry.backoff.max.ms", "200");
    // After a kill, a consumer of the same name takes over without waiting out the old session.
    properties.put("sitemeta.kafka.member", "local");
    properties.put("sitemeta.replication", "1");
    properties.put("sitemeta.partitions", environment.textOr(MessagingConfig.PARTITIONS, "2"));
    properties.put("sitemeta.http.port", "-1");
    return properties;
  }

  private Map<String, String> forIndex(Map<String, String> shared, int httpPort) {
    Map<String, String> properties = new HashMap<>(shared);
    properties.put("sitemeta.http.host", Ports.LOOPBACK);
    properties.put("sitemeta.http.port", Integer.toString(httpPort));
    properties.putAll(DatabaseRestore.settings(postgres));
    return properties;
  }

  private void postgresEnded() {
    Path log = folder.path().resolve("postgres/postgres.log");
    failure.complete(new CommandException("PostgreSQL has stopped: see " + log));
  }

  /** Kafka is about to end the JVM, and no shutdown hook will run. */
  private void halting() {
    while (abandoned) {
      // The command needs the broker no more, and ends the JVM itself with its own exit code.
      LockSupport.park();
    }
    if (disk.isFull()) {
      System.err.println("sitemeta: " + disk.error().getMessage());
    }
    if (temporary) {
      postgres.stop();
      deleteFolder();
    }
  }

  public Path folder() {
    return folder.path();
  }

  /** Returns a client of its API. */
  public ApiClient server() {
    return new ApiClient(Ports.LOOPBACK + ":" + port, ServerOptions.tokenOf(environment));
  }

  /** Returns lines that say where everything listens. */
  List<String> addresses() {
    return List.of(
        "API and pages    " + server(),
        "Schema registry  " + server() + "/registry",
        "Kafka            " + kafka.bootstrapServers(),
        "PostgreSQL       " + postgres.jdbcUrl(),
        "                 user " + postgres.user() + ", password in " + postgres.passwordFile(),
        "Data             " + folder.path());
  }

  /** Runs work that needs the system, and returns false if a signal has cut it short. */
  public boolean use(Runnable work) {
    try {
      work.run();
      return true;
    } catch (RuntimeException e) {
      if (closing) {
        return false;
      }
      throw disk.isFull() ? disk.error() : e;
    }
  }

  /** Throws if a part has failed for good, or the system is closing. */
  public void check() {
    if (failure.isDone()) {
      awaitFailure();
    }
  }

  /** Waits until a part fails for good or the system closes, and throws. */
  void awaitFailure() {
    Throwable fault = failure.join();
    if (fault instanceof CommandException || fault instanceof SettingException) {
      throw (RuntimeException) fault;
    }
    throw new IllegalStateException("a service has failed", fault);
  }

  /**
   * Stops all parts. That takes seconds, which a process that keeps no data does not wait for: if
   * it goes on, as to write a large table, they stop in the background.
   */
  @Override
  public void close() {
    if (temporary && endsWithProcess && !failure.isDone()) {
      closing = true;
      abandoned = true;
      CompletableFuture.delayedExecutor(EXIT_EXPECTED_SECONDS, TimeUnit.SECONDS, OWN_THREAD)
          .execute(this::stopParts);
    } else {
      stop();
    }
  }

  private void atExit() {
    if (!abandoned) {
      stop();
      return;
    }
    try {
      postgres.crash();
      // Under another name the broker, which still runs, adds no file to it.
      Folders.delete(Files.move(folder.path(), Path.of(folder.path() + ".gone")));
    } catch (IOException e) {
      System.err.println("sitemeta: cannot clear " + folder.path() + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets the services finish their work in hand, then stops the servers. */
  private void stop() {
    closing = true;
    failure.complete(new CommandException("stopped"));
    synchronized (this) {
      try (folder) {
        stopParts();
        if (temporary) {
          deleteFolder();
        }
      } catch (IOException e) {
        throw new CommandException("cannot unlock " + folder.path() + ": " + e.getMessage(), e);
      }
    }
  }

  private void stopParts() {
    together(services.stream().<Runnable>map(service -> service::close).toList());
    together(List.of(kafka::stop, postgres::stop));
  }

  private void deleteFolder() {
    try {
      Folders.delete(folder.path());
    } catch (IOException e) {
      throw new CommandException("cannot clear " + folder.path() + ": " + e.getMessage(), e);
    }
  }

  /** Waits for all. One that throws is reported by its thread, and keeps no other from stopping. */
  private static void together(List<Runnable> stops) {
    List<Thread> threads = stops.stream().map(stop -> new Thread(stop, "stop")).toList();
    threads.forEach(Thread::start);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
