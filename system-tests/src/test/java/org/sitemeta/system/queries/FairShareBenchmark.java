package org.sitemeta.system.queries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.fetcher.FetcherService;
import org.sitemeta.index.IndexService;
import org.sitemeta.parser.ParserService;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.Warc;

/**
 * Runs a long sitemap and a large import through the three services, and times other sites
 * meanwhile. It runs only when named: see docs/performance.md.
 */
class FairShareBenchmark {
  private static final int BRANCHES = Integer.getInteger("branches", 50_000);
  private static final int IMPORTED = Integer.getInteger("imported", 20_000);
  private static final int IDLE_SITES = 15;
  private static final ObjectMapper JSON = new ObjectMapper();

  private static final LoopbackWeb web = new LoopbackWeb();
  private static final HttpClient http = HttpClient.newHttpClient();
  private static final List<RunningService> services = new ArrayList<>();
  private static int otherSites;
  private static double idleMedian;

  @BeforeAll
  static void start() {
    Map<String, String> settings = Servers.shared().newSettings();
    settings.put("sitemeta.fetch.connect-to", String.join(",", web.connectTo()));
    settings.put("sitemeta.fetch.host-delay", "0");
    services.add(IndexService.start(settings));
    services.add(ParserService.start(settings));
    services.add(FetcherService.start(settings));
    until(() -> services.stream().allMatch(RunningService::isReady));
    // The first ones warm the services up.
    List<Long> idle =
        Stream.generate(FairShareBenchmark::timeOtherSite).limit(2 * IDLE_SITES).toList();
    idleMedian = idle.stream().skip(IDLE_SITES).sorted().toList().get(IDLE_SITES / 2);
    System.out.printf(Locale.ROOT, "Idle: another site takes %,.0f ms%n", idleMedian);
  }

  @AfterAll
  static void stop() {
    services.parallelStream().forEach(RunningService::close);
    web.close();
  }

  @Test
  void timesOtherSitesWhileALongSitemapIsHarvestedAndForgotten() {
    var sitemap = new StringBuilder("<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'>");
    for (int n = 0; n < BRANCHES; n++) {
      sitemap.append("<url><loc>http://chain.test/shops/").append(n).append("</loc></url>");
      web.serve("chain.test/shops/" + n, "text/html", shop(n));
    }
    web.serve("chain.test/sitemap.xml", "application/xml", sitemap + "</urlset>");

    call("POST", "submissions", "http://chain.test/sitemap.xml");
    timeOtherSitesUntil(
        "Harvesting %,d pages of a sitemap".formatted(BRANCHES), () -> isDone("chain.test"));
    assertThat(call("GET", "profiles/chain.test", "").path("placeCount").asInt())
        .isEqualTo(BRANCHES);

    var forget = CompletableFuture.runAsync(() -> call("DELETE", "domains/chain.test", ""));
    timeOtherSitesUntil("Forgetting them", forget::isDone);
    forget.join();
    assertThat(call("GET", "domains/chain.test", "").path("status").asInt()).isEqualTo(404);
    assertThat(call("GET", "places?site=chain.test", "").get("items")).isEmpty();
  }

  @Test
  void timesOtherSitesWhileAnArchiveIsImported() {
    web.handle(
        "archive.test/sites.warc",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          for (int n = 0; n < IMPORTED; n++) {
            exchange
                .getResponseBody()
                .write(new Warc().page("http://imported" + n + ".test/", shop(n)).bytes());
          }
        });

    call("POST", "archives", "http://archive.test/sites.warc");
    timeOtherSitesUntil(
        "Importing %,d sites".formatted(IMPORTED),
        () -> call("GET", "stats", "").at("/archives/done").asInt() == 1);
    assertThat(isDone("imported" + (IMPORTED - 1) + ".test")).isTrue();
  }

  private static void timeOtherSitesUntil(String work, BooleanSupplier done) {
    long start = System.nanoTime();
    List<Long> millis = new ArrayList<>();
    until(() -> millis.add(timeOtherSite()) && done.getAsBoolean());
    millis.sort(null);
    long median = millis.get(millis.size() / 2);
    System.out.printf(
        Locale.ROOT,
        "%s: %,.1f s. %,d other sites meanwhile: median %,d ms (%.2f times idle), p95 %,d ms, slowest %,d ms%n",
        work,
        (System.nanoTime() - start) / 1e9,
        millis.size(),
        median,
        median / idleMedian,
        millis.get(millis.size() * 95 / 100),
        millis.get(millis.size() - 1));
  }

  /** Returns the milliseconds from a new site's submission, which is not urgent, to its end. */
  private static long timeOtherSite() {
    String site = "other" + otherSites++ + ".test";
    web.serve(site + "/", "text/html", shop(0));
    long start = System.nanoTime();
    call("POST", "submissions", site);
    until(() -> isDone(site));
    return (System.nanoTime() - start) / 1_000_000;
  }

  private static String shop(int n) {
    return """
        <!doctype html><title>Shop %1$d</title><script type="application/ld+json">
        {"@context": "https://schema.org", "@type": "Bakery", "name": "Shop %1$d", "address":
         {"streetAddress": "%1$d High Street", "addressLocality": "Bath", "postalCode": "BA1 5AW"}}</script>"""
        .formatted(n + 1);
  }

  private static boolean isDone(String domain) {
    return call("GET", "domains/" + domain, "").path("state").asText().equals("done");
  }

  private static JsonNode call(String method, String route, String body) {
    URI uri = URI.create("http://127.0.0.1:" + services.get(0).port() + "/v1/" + route);
    HttpRequest request =
        HttpRequest.newBuilder(uri).method(method, BodyPublishers.ofString(body, UTF_8)).build();
    try {
      return JSON.readTree(http.send(request, BodyHandlers.ofString()).body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void until(Callable<Boolean> condition) {
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofHours(1))
        .until(condition);
  }
}
