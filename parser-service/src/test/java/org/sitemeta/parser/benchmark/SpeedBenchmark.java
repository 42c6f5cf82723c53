package org.sitemeta.parser.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link Throughput} in JMH and prints each ratio. Arguments name the workloads to run. */
public final class SpeedBenchmark {
  private static final List<String> ALL =
      List.of(
          "SMBMETA", "XFML", "DATARSS", "IBL", "RSS", "ATOM", Throughput.FEEDS, Throughput.PAGES);

  private static final int ROUNDS = 3;

  /** The megabytes a second of each side. */
  private record Round(double ours, double theirs) {
    double ratio() {
      return ours / theirs;
    }
  }

  private SpeedBenchmark() {}

  public static void main(String[] args) throws IOException, RunnerException {
    System.out.println("| Workload | sitemeta, MB/s | Yardstick | Its MB/s | Ratio | Aim |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    for (String name : args.length == 0 ? ALL : List.of(args)) {
      if (isSamples(name) && System.getProperty("sitemeta.shared", "").isBlank()) {
        System.err.println(name + " is left out: set SHARED to the folder that has samples/.");
      } else {
        run(isSamples(name) ? name : name.toUpperCase(Locale.ROOT).replace('-', '_'));
      }
    }
  }

  private static boolean isSamples(String name) {
    return name.equals(Throughput.FEEDS) || name.equals(Throughput.PAGES);
  }

  /** The two sides take turns, since a shared machine's speed drifts. */
  private static void run(String workload) throws IOException, RunnerException {
    List<Round> rounds = new ArrayList<>();
    boolean samples = isSamples(workload);
    for (int i = 0; i < ROUNDS; i++) {
      rounds.add(round(workload, samples));
    }
    rounds.sort(Comparator.comparingDouble(Round::ratio));
    Round median = rounds.get(ROUNDS / 2);
    boolean feeds = workload.equals(Throughput.FEEDS);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %s | %.0f | %.2f (%.2f to %.2f) | %.2f |%n",
        workload.toLowerCase(Locale.ROOT),
        median.ours(),
        !samples ? "Woodstox scan" : feeds ? "Rome" : "jsoup parse",
        median.theirs(),
        median.ratio(),
        rounds.get(0).ratio(),
        rounds.get(ROUNDS - 1).ratio(),
        !samples ? 1 / 3.0 : feeds ? 2 : 0.7);
  }

  private static Round round(String workload, boolean samples) throws IOException, RunnerException {
    double megabytes =
        Throughput.inputs(workload).stream().mapToLong(each -> each.bytes().length).sum() / 1e6;
    var options =
        new OptionsBuilder()
            .include(Throughput.class.getName())
            .param("workload", workload)
            .threads(1)
            .forks(1)
            .warmupIterations(samples ? 20 : 6)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(3)
            .measurementTime(TimeValue.seconds(1))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    Map<String, Double> rates = new HashMap<>();
    for (RunResult run : new Runner(options).run()) {
      rates.put(run.getPrimaryResult().getLabel(), run.getPrimaryResult().getScore() * megabytes);
    }
    return new Round(rates.get("sitemeta"), rates.get("yardstick"));
  }
}
