package org.sitemeta.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.embedded.EmbeddedPostgres;
import org.sitemeta.embedded.Folders;
import org.sitemeta.embedded.Ports;

/** Another program that harvests the web into a fresh PostgreSQL, the same one that ours embeds. */
record Yardstick(String name, int threads) {
  private static final String PYTHON = System.getProperty("scrapy.python", "python3");

  /**
   * Returns the settings of a program among which its best one for a workload is, or none if it
   * cannot run that workload.
   *
   * @param chosen StormCrawler's numbers of threads, or none for the usual ones
   */
  static List<Yardstick> settings(String name, Workload workload, List<Integer> chosen) {
    List<Integer> threads =
        switch (name) {
          case "stormcrawler" -> chosen.isEmpty() ? usualThreads(workload) : chosen;
          case "bare" -> List.of(workload.latencyMillis() == 0 ? 20 : 200);
          case "scrapy" -> workload.isReal() ? List.of() : List.of(0);
          default -> throw new IllegalArgumentException("there is no yardstick " + name);
        };
    return threads.stream().map(count -> new Yardstick(name, count)).toList();
  }

  private static List<Integer> usualThreads(Workload workload) {
    if (!workload.isReal()) {
      return List.of(50, 100, 200);
    }
    return workload.latencyMillis() == 0 ? List.of(10, 20, 50) : List.of(50, 100, 200);
  }

  /** Throws if the plan needs Scrapy and it cannot be run. */
  static void checkInstalled(Plan plan) throws InterruptedException {
    if (plan.needsScrapy() && !hasScrapy()) {
      throw new IllegalArgumentException(
          "Scrapy is missing: install micromamba, or set SCRAPY_PYTHON to a Python that has scrapy,"
              + " lxml and psycopg");
    }
  }

  private static boolean hasScrapy() throws InterruptedException {
    try {
      return new ProcessBuilder(PYTHON, "-c", "import scrapy, lxml, psycopg")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** It looks no name up, also where sitemeta asks a resolver. */
  Run run(Workload workload) throws IOException, InterruptedException {
    int sites = workload.sites();
    Path folder = Files.createTempDirectory("sitemeta-bench");
    try (Web web = new Web(workload);
        EmbeddedPostgres postgres =
            new EmbeddedPostgres(folder.resolve("postgres"), Ports.free()).start();
        Usage usage = new Usage(web)) {
      Path log = folder.resolve("log");
      Process process =
          new ProcessBuilder(command(web, sites, postgres)).redirectError(log.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(this + " failed:\n" + output + Files.readString(log));
      }
      long cpu = usage.cpuSince(web.firstRequest());
      JsonNode said = Api.JSON.readTree(output.substring(output.lastIndexOf("{\"sites\"")));
      web.checkAllServed(sites);
      if (said.path("rows").asInt() != sites * (workload.isReal() ? 1 : 4)) {
        throw new IllegalStateException(this + " stored too few rows: " + said);
      }
      return new Run(
          sites / said.path("seconds").asDouble(),
          (double) cpu / sites,
          (double) usage.peakMegabytes());
    } finally {
      Folders.delete(folder);
    }
  }

  private List<String> command(Web web, int sites, EmbeddedPostgres postgres) {
    String url =
        postgres.jdbcUrl() + "?user=" + postgres.user() + "&password=" + postgres.password();
    if (name.equals("scrapy")) {
      return List.of(
          PYTHON,
          Web.BENCH.resolve("scrapy_baseline.py").toString(),
          "" + web.httpPort,
          "" + sites,
          url.substring("jdbc:".length()));
    }
    List<String> command = new ArrayList<>();
    command.addAll(List.of(Web.BENCH.resolve("jvm/run").toString(), name));
    int port = web.workload.isReal() ? web.httpsPort : web.httpPort;
    command.addAll(List.of("" + port, "" + sites, url, "-Dthreads=" + threads));
    if (web.workload.isReal()) {
      command.add("-Dca=" + Web.AUTHORITY);
    }
    return command;
  }

  @Override
  public String toString() {
    return threads == 0 ? name : name + ", " + threads + " threads";
  }
}
