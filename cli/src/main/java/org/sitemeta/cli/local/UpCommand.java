package org.sitemeta.cli.local;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.demo.DemoWeb;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.ProgressWatcher;
import org.sitemeta.cli.submit.Submitter;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.ServiceConfig;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.embedded.Ports;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta up}. */
@Command(description = "Run Kafka, PostgreSQL and the three services on loopback, until stopped.")
public final class UpCommand implements Callable<Integer> {
  private static final int MAX_PORT = 65_535;
  private static final int USUAL_PORT = ServiceConfig.HTTP_PORT.defaultValue();
  private static final int USUAL_KAFKA_PORT = 9092;

  private final Terminal terminal;
  private final Settings environment = Settings.withEnvironment(Map.of());

  @Option(names = "--demo", description = "Harvest a small web of invented sites, and no other.")
  private boolean demo;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder. Default: sitemeta-data, or sitemeta-data/demo with --demo.")
  private @Nullable Path data;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port of the API and the pages; 0 is any free one. Default: 8080.")
  private @Nullable Integer port;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "Kafka's port; 0 is any free one. Default: 9092.")
  private int kafkaPort = USUAL_KAFKA_PORT;

  @Option(
      names = "--postgres-port",
      paramLabel = "PORT",
      description = "PostgreSQL's port. Default: 0, which is any free one.")
  private int postgresPort;

  @Option(
      names = "--restore",
      paramLabel = "FILE",
      description = "Make the database from this backup first. The folder must have none.")
  private @Nullable Path backup;

  @Mixin private final FetchOptions fetch = new FetchOptions();

  public UpCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    int asked =
        port == null ? environment.get(ServiceConfig.HTTP_PORT, UpCommand::listeningPort) : port;
    int api = chosen(asked, "--port");
    int kafka = chosen(kafkaPort, "--kafka-port");
    int postgres = chosen(postgresPort, "--postgres-port");
    requireDifferent(api, kafka, "--port and --kafka-port");
    requireDifferent(api, postgres, "--port and --postgres-port");
    requireDifferent(kafka, postgres, "--kafka-port and --postgres-port");
    try (DemoWeb web = demo ? new DemoWeb() : null) {
      Map<String, String> properties = fetch.properties(web == null ? List.of() : web.connectTo());
      if (web != null) {
        properties.putIfAbsent(
            FetchOptions.HOST_DELAY, environment.textOr(FetcherConfig.HOST_DELAY, "0"));
        properties.putIfAbsent(
            ParserConfig.PAGES_PER_SITE.property(),
            environment.textOr(ParserConfig.PAGES_PER_SITE, "3"));
        properties.putIfAbsent(
            ParserConfig.LOCATION_PAGES.property(),
            environment.textOr(ParserConfig.LOCATION_PAGES, "100"));
        // A proxy would take the demo's names to the real web.
        properties.put("sitemeta.fetch.proxy", "");
      }
      Path usual = demo ? Path.of("sitemeta-data", "demo") : Path.of("sitemeta-data");
      try (LocalSystem system = new LocalSystem(data == null ? usual : data, kafka, postgres)) {
        requireFree(api, "the API", "--port");
        requireFree(kafka, "Kafka", "--kafka-port");
        system.use(
            () -> {
              if (backup != null) {
                restore(backup, system);
              }
              terminal.note("Starting in " + system.folder());
              system.start(api, properties);
              terminal.note("sitemeta is up. Ctrl-C stops it.");
              system.addresses().forEach(line -> terminal.note("  " + line));
              if (web != null) {
                harvest(web, system);
                suggest(system.server(), api, kafka);
              }
              system.awaitFailure();
            });
        terminal.note("Stopping.");
      }
    }
    return ExitCode.OK;
  }

  private void restore(Path file, LocalSystem system) {
    terminal.note("Restoring " + file);
    for (String table : system.restore(file)) {
      terminal.note("The table " + table + " is left out, since it is not sitemeta's.");
    }
    terminal.note("The database is restored. Once up, the index publishes every record again.");
  }

  private void harvest(DemoWeb web, LocalSystem system) {
    terminal.note("  Demo sites       " + Ports.LOOPBACK + ":" + web.port());
    Submitter submitter = new Submitter(system.server(), terminal);
    for (String target : web.targets()) {
      submitter.add(new Submission(target, Action.HARVEST, "demo", false, true, false));
    }
    submitter.flush();
    JsonNode stats = new ProgressWatcher(system.server(), terminal).awaitSettled(system::check);
    terminal.note(
        "The demo is ready: %s from %s."
            .formatted(
                Terminal.count(stats.path("adjuncts").asLong(), "record"),
                Terminal.count(stats.path("domains").asLong(), "domain")));
  }

  private void suggest(ApiClient server, int api, int kafka) {
    String atServer = api == USUAL_PORT ? "" : " --server " + server;
    String atKafka = kafka == USUAL_KAFKA_PORT ? "" : " --kafka " + Ports.LOOPBACK + ":" + kafka;
    terminal.note("Open " + server + ", or try in another terminal:");
    terminal.note("  sitemeta profile gullwing-dental.test" + atServer);
    terminal.note("  sitemeta search sourdough" + atServer);
    terminal.note("  sitemeta places --near 43.66,-70.25 --open now --limit 1" + atServer);
    terminal.note("  sitemeta status hasty-plumbing.test" + atServer);
    terminal.note("  sitemeta tail --from-beginning" + atKafka);
  }

  private static int chosen(int port, String option) {
    if (port < 0 || port > MAX_PORT) {
      throw new SettingException(option + " must be from 0 to " + MAX_PORT);
    }
    return port == 0 ? Ports.free() : port;
  }

  private static void requireDifferent(int one, int other, String options) {
    if (one == other) {
      throw new SettingException(options + " are both " + one);
    }
  }

  private static void requireFree(int port, String server, String option) {
    if (!Ports.isFree(port)) {
      String cause = port < 1024 ? "already in use, or needs root" : "already in use";
      throw new CommandException(
          "port %d for %s is %s: choose another with %s".formatted(port, server, cause, option));
    }
  }

  private static int listeningPort(int port) {
    if (port < 0) {
      throw new IllegalArgumentException("expected a whole number from 0 to " + MAX_PORT);
    }
    return port;
  }
}
