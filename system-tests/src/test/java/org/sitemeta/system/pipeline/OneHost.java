package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes in and harvests many URLs of one host, against as many domains, at two sizes. */
final class OneHost {
  private static final int TIMES_THE_URLS = 10;
  private static final long TIMEOUT_MILLIS = 3_600_000;

  private final Up up;
  private final Connection database;
  private int nextSite;
  private long targets;

  private OneHost(Up up, Connection database) {
    this.up = up;
    this.database = database;
  }

  /** Milliseconds to take a host's URLs in, and to harvest them. */
  private record Times(long intake, long harvest) {}

  static void run(Plan plan) throws IOException, InterruptedException, SQLException {
    int many = plan.sites();
    int few = Math.max(1, many / TIMES_THE_URLS);
    try (Web web = new Web();
        Up up = new Up(web, Variant.DEFAULTS);
        Connection database = up.database()) {
      OneHost benchmark = new OneHost(up, database);
      benchmark.warmUp(few);
      Times small = benchmark.harvestHost(few);
      Times large = benchmark.harvestHost(many);
      up.post("visits/pause", "");
      long domains = benchmark.intake(benchmark.urlsOfDomains(many));
      System.out.printf(
          Locale.ROOT,
          """
          %,d URLs of one host: intake %,d ms, harvest %,d ms
          %,d URLs of one host: intake %,d ms, harvest %,d ms
            a URL's intake costs %.2f times what it does among the few, and its harvest %.2f times
          %,d domains: intake %,d ms; one host takes %.2f times this
          """,
          few,
          small.intake(),
          small.harvest(),
          many,
          large.intake(),
          large.harvest(),
          (double) large.intake() * few / many / (double) small.intake(),
          (double) large.harvest() * few / many / (double) small.harvest(),
          many,
          domains,
          (double) large.intake() / (double) domains);
    }
    compareUrgency(many);
  }

  private static void compareUrgency(int urls)
      throws IOException, InterruptedException, SQLException {
    try (Web web = new Web();
        Up up = new Up(web, Variant.DEFAULTS);
        Connection database = up.database()) {
      OneHost benchmark = new OneHost(up, database);
      benchmark.warmUp(Math.max(1, urls / TIMES_THE_URLS));
      long idle = benchmark.urgentSite();
      up.post("submissions", benchmark.urlsOfOneHost(urls));
      System.out.printf(
          Locale.ROOT,
          "an urgent site: %,d ms when idle, %,d ms right behind %,d URLs of one host%n",
          idle,
          benchmark.urgentSite(),
          urls);
    }
  }

  private void warmUp(int count) throws IOException, InterruptedException, SQLException {
    intake(urlsOfDomains(count));
    urgentSite();
    harvestHost(count);
  }

  /** Visits are paused during the intake, so that the two are timed apart. */
  private Times harvestHost(int urls) throws IOException, InterruptedException, SQLException {
    up.post("visits/pause", "");
    long intake = intake(urlsOfOneHost(urls));
    long began = System.currentTimeMillis();
    up.post("visits/resume", "");
    await("select not exists (select from domain where pending)");
    return new Times(intake, System.currentTimeMillis() - began);
  }

  private long intake(String urls) throws IOException, InterruptedException, SQLException {
    targets += urls.lines().count();
    long began = System.currentTimeMillis();
    up.post("submissions", urls);
    await("select count(*) = " + targets + " from target");
    return System.currentTimeMillis() - began;
  }

  private long urgentSite() throws IOException, InterruptedException, SQLException {
    String site = "site" + nextSite++ + ".test";
    targets++;
    long began = System.currentTimeMillis();
    up.post("submissions?urgent=true", site);
    await("select exists (select from domain where domain = '" + site + "' and not pending)");
    return System.currentTimeMillis() - began;
  }

  /** The web ignores a query, so each of these is a page. */
  private String urlsOfOneHost(int count) {
    String page = "http://site" + nextSite++ + ".test/?page=";
    return IntStream.range(0, count).mapToObj(n -> page + n).collect(Collectors.joining("\n"));
  }

  private String urlsOfDomains(int count) {
    int first = nextSite;
    nextSite += count;
    return IntStream.range(first, nextSite)
        .mapToObj(n -> "http://site" + n + ".test/?page=0")
        .collect(Collectors.joining("\n"));
  }

  private void await(String condition) throws IOException, InterruptedException, SQLException {
    long began = System.currentTimeMillis();
    try (Statement sql = database.createStatement()) {
      while (System.currentTimeMillis() - began < TIMEOUT_MILLIS) {
        try (ResultSet row = sql.executeQuery(condition)) {
          if (row.next() && row.getBoolean(1)) {
            return;
          }
        }
        up.checkAlive();
        Thread.sleep(25);
      }
    }
    throw new IllegalStateException("it never came true: " + condition);
  }
}
