package org.sitemeta.system.pipeline;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Locale;
import org.slf4j.LoggerFactory;

/** Runs the workload through sitemeta and the yardsticks in turn. See {@code bench/run}. */
public final class PipelineBenchmark {
  private static final int TIMES_THE_SITES = 10;

  private final Plan plan;

  /** The first pass at 0 ms; null until it has been run. */
  private Run plain;

  private PipelineBenchmark(Plan plan) {
    this.plan = plan;
  }

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
    Plan plan;
    try {
      plan = Plan.of(args);
      Yardstick.checkInstalled(plan);
    } catch (IllegalArgumentException e) {
      System.err.println("bench/run: " + e.getMessage());
      System.exit(2);
      return;
    }
    PipelineBenchmark benchmark = new PipelineBenchmark(plan);
    for (String name : plan.cases()) {
      benchmark.run(name);
      System.out.println();
    }
  }

  private void run(String name) throws IOException, InterruptedException, SQLException {
    switch (name) {
      case "0ms" -> plain = new Comparison(plan, 0).run();
      case "100ms" -> new Comparison(plan, 100).run();
      case "large" -> large();
      case "urgent" -> Urgency.run();
      case "idle" -> Idleness.run();
      case "parsers" -> Parsing.inJmh();
      case "parse" -> Parsing.fromTheShell();
      default -> throw new IllegalArgumentException("there is no case " + name);
    }
  }

  private void large() throws IOException, InterruptedException, SQLException {
    if (plain == null) {
      try (Web web = new Web(0);
          Up up = new Up(web, false, null)) {
        plain = Ours.firstPass(web, up, plan.sites());
      }
    }
    int sites = plan.sites() * TIMES_THE_SITES;
    try (Web web = new Web(0);
        Up up = new Up(web, false, "512m")) {
      Run run = Ours.firstPass(web, up, sites);
      System.out.printf(
          Locale.ROOT,
          "%,d sites, 512 MB of heap in all: %s%n  %.0f%% of the rate at %,d sites%n  %s%n",
          sites,
          run,
          100 * run.sitesASecond() / plain.sitesASecond(),
          plan.sites(),
          Ours.footprint(up, sites));
    }
  }
}
