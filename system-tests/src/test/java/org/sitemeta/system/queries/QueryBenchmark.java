package org.sitemeta.system.queries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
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

/** Times the query API over HTTP. It runs only when named: see docs/performance-queries.md. */
class QueryBenchmark {
  private static final int ADJUNCTS = Integer.getInteger("adjuncts", 1_000_000);
  private static final int REQUESTS = Integer.getInteger("requests", 100);
  private static final String NEXT = "\"next\":\"";

  private String server;

  @Test
  void timesEachKindOfQuery(@TempDir Path temporary) throws IOException {
    assertThat(ADJUNCTS % Loader.BATCH).as("adjuncts must be whole thousands").isZero();
    Path folder = Path.of(System.getProperty("data", temporary.toString()));
    try (EmbeddedPostgres postgres = new EmbeddedPostgres(folder, Ports.free()).start();
        RunningService index = IndexService.start(settingsFor(postgres))) {
      server = "http://127.0.0.1:" + index.port();
      var loader = new Loader(index.bean(Database.class));
      long start = System.nanoTime();
      loader.fill(ADJUNCTS);
      print(
          "%,d adjuncts loaded in %.0f s: %s%n",
          ADJUNCTS, millisSince(start) / 1e3, loader.sizes());
      List<QueryCase> cases = QueryCase.all(ADJUNCTS);
      for (QueryCase each : cases) {
        time(each, 0, each.targetMillis() == 10 ? 5_000 : 20);
      }
      var atRest = new ArrayList<List<Double>>();
      for (QueryCase each : cases) {
        atRest.add(time(each, 1, REQUESTS));
      }
      timeExport();
      reportUnderWrites(cases, atRest, loader);
    }
  }

  private void reportUnderWrites(List<QueryCase> cases, List<List<Double>> atRest, Loader loader)
      throws IOException {
    var writing = new AtomicBoolean(true);
    var writer =
        CompletableFuture.runAsync(
            () -> {
              for (int next = ADJUNCTS; writing.get(); next += Loader.BATCH) {
                long due = System.nanoTime() + 1_000_000_000;
                loader.write(next);
                LockSupport.parkNanos(due - System.nanoTime());
              }
            });
    print("| Query | Median, ms | p95, ms | Target | p95 to target | p95 under writes |");
    print("| --- | --: | --: | --: | --: | --: |");
    try {
      for (int i = 0; i < cases.size(); i++) {
        QueryCase each = cases.get(i);
        double p95 = percentile(atRest.get(i), 95);
        print(
            "| %s | %.1f | %.1f | %d | %.2f | %.1f |",
            each.name(),
            percentile(atRest.get(i), 50),
            p95,
            each.targetMillis(),
            p95 / each.targetMillis(),
            percentile(time(each, 2, REQUESTS), 95));
      }
    } finally {
      writing.set(false);
      writer.join();
      loader.trim(ADJUNCTS);
    }
  }

  private void timeExport() throws IOException {
    long start = System.nanoTime();
    try (InputStream file = open("/v1/export?kind=business")) {
      long bytes = file.transferTo(OutputStream.nullOutputStream());
      double seconds = millisSince(start) / 1e3;
      print(
          "Export: %,.0f businesses a second, %.0f MB/s%n",
          ADJUNCTS / 4.0 / seconds, bytes / 1e6 / seconds);
    }
  }

  /** Returns the sorted times of some requests. Another seed asks for other values. */
  private List<Double> time(QueryCase query, int seed, int requests) throws IOException {
    var random = new SplittableRandom(query.name().hashCode() * 31L + seed);
    var millis = new ArrayList<Double>();
    while (millis.size() < requests) {
      String first = query.route().apply(random);
      String route = first;
      for (int page = 0; page < query.pages() && route != null; page++) {
        long start = System.nanoTime();
        String answer;
        try (InputStream body = open(route)) {
          answer = new String(body.readAllBytes(), UTF_8);
        }
        millis.add(millisSince(start));
        int at = answer.lastIndexOf(NEXT);
        route =
            at < 0
                ? null
                : first + "&cursor=" + answer.substring(at + NEXT.length(), answer.length() - 2);
      }
    }
    Collections.sort(millis);
    return millis;
  }

  /** Throws for any answer but a success. */
  private InputStream open(String route) throws IOException {
    return URI.create(server + route).toURL().openStream();
  }

  private static Map<String, String> settingsFor(EmbeddedPostgres postgres) {
    Map<String, String> settings = Servers.shared().newKafkaSettings();
    settings.put("sitemeta.database.url", postgres.jdbcUrl());
    settings.put("sitemeta.database.user", postgres.user());
    settings.put("sitemeta.database.password", postgres.password());
    return settings;
  }

  private static double percentile(List<Double> sorted, int percent) {
    return sorted.get((sorted.size() * percent + 99) / 100 - 1);
  }

  private static double millisSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
