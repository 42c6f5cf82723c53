package org.sitemeta.system.pipeline;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.sql.SQLException;
import org.slf4j.LoggerFactory;

/** Runs the workload through sitemeta and the yardsticks in turn. See {@code bench/run}. */
public final class PipelineBenchmark {
  private PipelineBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
    Plan plan;
    try {
      plan = Plan.of(args);
      plan.checkWarc();
      Yardstick.checkInstalled(plan);
    } catch (IllegalArgumentException e) {
      System.err.println("bench/run: " + e.getMessage());
      System.exit(2);
      return;
    }
    for (String name : plan.cases()) {
      run(name, plan);
      System.out.println();
    }
  }

  private static void run(String name, Plan plan)
      throws IOException, InterruptedException, SQLException {
    switch (name) {
      case "real" -> new Comparison(plan, plan.real(0, 0)).run();
      case "real-100ms" -> new Comparison(plan, plan.real(100, 0)).run();
      case "resolver" -> new Comparison(plan, plan.real(0, plan.addresses())).run();
      case "resolver-100ms" -> new Comparison(plan, plan.real(100, plan.addresses())).run();
      case "enrich" -> OneDomain.run(plan);
      case "invented" -> new Comparison(plan, Workload.invented(plan.sites())).run();
      case "one-host" -> OneHost.run(plan);
      case "urgent" -> Urgency.run();
      case "idle" -> Idleness.run();
      case "parsers" -> Parsing.inJmh();
      case "parse" -> Parsing.fromTheShell();
      default -> throw new IllegalArgumentException("there is no case " + name);
    }
  }
}
