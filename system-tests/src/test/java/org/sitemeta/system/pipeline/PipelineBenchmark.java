package org.sitemeta.system.pipeline;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Runs the workload through sitemeta and the yardsticks in turn. See {@code bench/run}. */
public final class PipelineBenchmark {
  private static final List<String> CASES =
      List.of("0ms", "100ms", "polite", "large", "urgent", "idle", "parse");
  private static final String OURS = "sitemeta";
  private static final String AGAIN = "sitemeta, second pass";

  private final int sites;
  private final int rounds;
  private final List<String> against;
  private final Map<Integer, Run> oursByLatency = new HashMap<>();

  private PipelineBenchmark(Map<String, String> options) {
    sites = Integer.parseInt(options.get("sites"));
    rounds = Integer.parseInt(options.get("rounds"));
    against =
        Arrays.stream(options.get("against").split(",", -1))
            .filter(name -> !name.isEmpty())
            .toList();
  }

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.ERROR);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "sites",
                "20000",
                "rounds",
                "3",
                "against",
                "stormcrawler,scrapy,bare,bare-no-html"));
    List<String> cases = new ArrayList<>();
    for (String arg : args) {
      String[] option = arg.split("=", 2);
      if (option.length == 2 && options.containsKey(option[0])) {
        options.put(option[0], option[1]);
      } else if (CASES.contains(arg)) {
        cases.add(arg);
      } else {
        throw new IllegalArgumentException(
            arg + " is none of " + CASES + " and sets none of " + options.keySet());
      }
    }
    PipelineBenchmark benchmark = new PipelineBenchmark(options);
    for (String name : cases.isEmpty() ? CASES : cases) {
      switch (name) {
        case "0ms" -> benchmark.compare(0);
        case "100ms" -> benchmark.compare(100);
        case "polite" -> benchmark.variant("the default host delay, 100 ms", 100, true, 1, null);
        case "large" ->
            benchmark.variant("ten times the sites, 512 MB of heap in all", 0, false, 10, "512m");
        case "urgent" -> Urgency.run();
        case "idle" -> Idleness.run();
        default -> parse();
      }
    }
  }

  private void compare(int latency) throws IOException, InterruptedException, SQLException {
    Map<String, List<Run>> runs = new LinkedHashMap<>();
    for (int round = 1; round <= rounds; round++) {
      try (Web web = new Web(latency);
          Up up = new Up(web, false, null)) {
        note(runs, OURS, Ours.firstPass(web, up, sites));
        if (latency == 0) {
          note(runs, AGAIN, Ours.secondPass(web, up, sites));
        }
      }
      for (String name : against) {
        for (Yardstick yardstick : Yardstick.tuned(name, latency)) {
          note(runs, yardstick.toString(), yardstick.run(sites, latency));
        }
      }
    }
    Run ours = Run.median(runs.get(OURS));
    oursByLatency.put(latency, ours);
    System.out.printf(Locale.ROOT, "%,d sites at %d ms, median of %d:%n", sites, latency, rounds);
    runs.forEach(
        (name, all) -> {
          var range = all.stream().mapToDouble(Run::sitesASecond).summaryStatistics();
          Run median = Run.median(all);
          System.out.printf(
              Locale.ROOT,
              "  %-28s %s  (%,.0f to %,.0f sites/s)  sitemeta is %.2f times as fast%n",
              name,
              median,
              range.getMin(),
              range.getMax(),
              ours.sitesASecond() / median.sitesASecond());
        });
  }

  /** Measures a variant against the plain run at the same latency. */
  private void variant(String name, int latency, boolean hostDelay, int times, String heap)
      throws IOException, InterruptedException, SQLException {
    if (!oursByLatency.containsKey(latency)) {
      try (Web web = new Web(latency);
          Up up = new Up(web, false, null)) {
        oursByLatency.put(latency, Ours.firstPass(web, up, sites));
      }
    }
    Run plain = oursByLatency.get(latency);
    try (Web web = new Web(latency);
        Up up = new Up(web, hostDelay, heap)) {
      Run run = Ours.firstPass(web, up, sites * times);
      System.out.printf(
          Locale.ROOT,
          "%s: %s, %.0f%% of %,.0f sites/s%n",
          name,
          run,
          100 * run.sitesASecond() / plain.sitesASecond(),
          plain.sitesASecond());
      if (times > 1) {
        System.out.println("  " + Ours.footprint(up, sites * times));
      }
    }
  }

  private static void parse() throws IOException, InterruptedException {
    var file = Files.createTempFile("site", ".idx");
    Files.writeString(
        file, "Name: shop.test\nOrganization: A shop\nDescription: It sells things.\n");
    long[] times = new long[11];
    for (int i = 0; i < times.length; i++) {
      long began = System.nanoTime();
      Process process =
          new ProcessBuilder(
                  Web.BENCH.resolve("../../sitemeta").normalize().toString(),
                  "parse",
                  file.toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (process.waitFor() != 0) {
        throw new IllegalStateException("sitemeta parse failed");
      }
      times[i] = (System.nanoTime() - began) / 1_000_000;
    }
    Files.delete(file);
    Arrays.sort(times);
    System.out.println("sitemeta parse of a small file: median " + times[times.length / 2] + " ms");
  }

  private static void note(Map<String, List<Run>> runs, String name, Run run) {
    System.err.printf(Locale.ROOT, "    %-28s %s%n", name, run);
    runs.computeIfAbsent(name, unused -> new ArrayList<>()).add(run);
  }
}
