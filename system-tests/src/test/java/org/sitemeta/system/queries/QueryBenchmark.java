package org.sitemeta.system.queries;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Ports;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.ServiceJar;

/** Times the query API over HTTP. It runs only when named: see docs/performance-queries.md. */
class QueryBenchmark {
  private static final List<Workload> WORKLOADS =
      List.of(new AdjunctWorkload(), new ProfileWorkload(), new PlaceWorkload());

  private static final int ROWS = Integer.getInteger("rows", 1_000_000);
  private static final int REQUESTS = Integer.getInteger("requests", 100);
  private static final String CASES = System.getProperty("cases", "");

  private String server;

  @Test
  void timesEachKindOfQuery(@TempDir Path temporary) throws IOException {
    assertThat(ROWS % Workload.BATCH).as("rows must be whole thousands").isZero();
    String names = System.getProperty("workloads", "");
    List<Workload> chosen =
        WORKLOADS.stream().filter(each -> names.isEmpty() || names.contains(each.name())).toList();
    assertThat(chosen).as("the workloads " + names).isNotEmpty();
    Path folder = Path.of(System.getProperty("data", temporary.toString()));
    try (EmbeddedPostgres postgres = new EmbeddedPostgres(folder, Ports.free()).start();
        RunningService index = IndexService.start(settingsFor(postgres))) {
      server = "http://127.0.0.1:" + index.port();
      Database database = index.bean(Database.class);
      for (Workload workload : chosen) {
        var loader = new Loader(database, workload);
        long start = System.nanoTime();
        loader.fill(ROWS);
        print(
            "%n%,d %s loaded in %.0f s: %s%n",
            ROWS, workload.name(), secondsSince(start), loader.sizes());
        if (workload instanceof AdjunctWorkload) {
          if (!Boolean.getBoolean("noRelease")) {
            compareWithRelease(database, settingsFor(postgres));
          }
          timeExport();
        }
        List<QueryCase> cases = chosen(workload.cases(ROWS));
        warmUp(List.of(server), cases);
        report("At rest", cases, 1);
        if (Boolean.getBoolean("writes")) {
          reportUnderWrites(cases, loader);
        }
      }
    }
  }

  private void compareWithRelease(Database database, Map<String, String> settings)
      throws IOException {
    try (ServiceJar.Replica release = ReleasedIndex.start(database, settings)) {
      List<String> both = List.of(server, release.uri().toString());
      List<QueryCase> cases = chosen(AdjunctWorkload.released(ROWS));
      warmUp(both, cases);
      print("| Query | Median, ms | The release's | Ratio | Ratio of p95 |");
      print("| --- | --: | --: | --: | --: |");
      for (QueryCase each : cases) {
        List<Timings> times = Timings.measure(both, each, 3, REQUESTS);
        double ours = times.get(0).percentile(50);
        double theirs = times.get(1).percentile(50);
        print(
            "| %s | %.1f | %.1f | %.2f | %.2f |",
            each.name(),
            ours,
            theirs,
            ours / theirs,
            times.get(0).percentile(95) / times.get(1).percentile(95));
      }
    }
  }

  private static List<QueryCase> chosen(List<QueryCase> cases) {
    return cases.stream().filter(each -> each.name().contains(CASES)).toList();
  }

  private static void warmUp(List<String> servers, List<QueryCase> cases) throws IOException {
    for (QueryCase each : cases) {
      Timings.measure(servers, each, 0, each.targetMillis() == 10 ? 20 * REQUESTS : REQUESTS / 5);
    }
  }

  private void report(String heading, List<QueryCase> cases, int seed) throws IOException {
    print("%n| %s | Median, ms | p95, ms | Target | p95 to target |", heading);
    print("| --- | --: | --: | --: | --: |");
    for (QueryCase each : cases) {
      Timings times = Timings.measure(List.of(server), each, seed, REQUESTS).get(0);
      double p95 = times.percentile(95);
      print(
          "| %s | %.1f | %.1f | %d | %.2f |",
          each.name(), times.percentile(50), p95, each.targetMillis(), p95 / each.targetMillis());
    }
  }

  private void reportUnderWrites(List<QueryCase> cases, Loader loader) throws IOException {
    var writing = new AtomicBoolean(true);
    var writer =
        CompletableFuture.runAsync(
            () -> {
              for (int next = ROWS; writing.get(); next += Workload.BATCH) {
                long due = System.nanoTime() + 1_000_000_000;
                loader.write(next);
                LockSupport.parkNanos(due - System.nanoTime());
              }
            });
    try {
      report("Under writes", cases, 2);
    } finally {
      writing.set(false);
      writer.join();
      loader.trim(ROWS);
    }
  }

  private void timeExport() throws IOException {
    long start = System.nanoTime();
    try (InputStream file = Timings.open(server + "/v1/export?kind=business")) {
      long bytes = file.transferTo(OutputStream.nullOutputStream());
      double seconds = secondsSince(start);
      print(
          "%nExport: %,.0f businesses a second, %.0f MB/s",
          ROWS / 4.0 / seconds, bytes / 1e6 / seconds);
    }
  }

  private static Map<String, String> settingsFor(EmbeddedPostgres postgres) {
    Map<String, String> settings = Servers.shared().newKafkaSettings();
    settings.put("sitemeta.database.url", postgres.jdbcUrl());
    settings.put("sitemeta.database.user", postgres.user());
    settings.put("sitemeta.database.password", postgres.password());
    return settings;
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
