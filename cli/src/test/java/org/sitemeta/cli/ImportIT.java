package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.fetcher.FetcherService;
import org.sitemeta.index.IndexService;
import org.sitemeta.parser.ParserService;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Program;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.ServiceJar;
import org.sitemeta.testing.Warc;

/** The three services on real Kafka and PostgreSQL, with every name leading to one loopback web. */
class ImportIT {
  private static final String PAST = "2020-01-01T00:00:00Z";
  private static final String DOOMED = "doomed";
  private static final String FEED =
      """
      <rss version="2.0"><channel><title>News</title><link>http://mill.test/</link>
      <description>Of the mill</description><item><title>Rye</title><guid>1</guid></item>
      </channel></rss>""";

  private static final LoopbackWeb web = new LoopbackWeb();
  private static final Map<String, String> settings = new HashMap<>();
  private static final List<RunningService> services = new ArrayList<>();
  private static String server;

  @TempDir private Path folder;

  @BeforeAll
  static void start() {
    settings.putAll(Servers.shared().newSettings());
    settings.put("sitemeta.fetch.connect-to", String.join(",", web.connectTo()));
    settings.put("sitemeta.fetch.host-delay", "0");
    settings.put("sitemeta.pages-per-site", "3");
    services.add(IndexService.start(settings));
    services.add(ParserService.start(settings));
    services.add(FetcherService.start(settings));
    until(() -> services.stream().allMatch(RunningService::isReady));
    server = "--server=http://127.0.0.1:" + services.get(0).port();
  }

  @AfterAll
  static void stop() {
    services.parallelStream().forEach(RunningService::close);
    web.close();
  }

  @Test
  void anImportContactsNoSiteAndALiveHarvestOfTheSameBytesThenChangesNothing() throws IOException {
    String home =
        business("Mill")
            + "<link rel=alternate type=application/rss+xml href=/news.rss>"
            + "<link rel=alternate type=application/atom+xml href=/not-archived.atom>"
            + "<body><a href=/contact>Contact</a>";
    String contact =
        "<html lang=en-US><title>Contact</title><a href=tel:+12077721142>Call us</a>"
            + "<p>12 Wharf Street, Portland, ME 04101</p>"
            + "<footer>900 Congress Street, Boston, MA 02114</footer>";
    web.redirect("mill.test/", "/en/").serve("mill.test/en/", "text/html", home);
    web.serve("mill.test/contact", "text/html", contact);
    web.serve("mill.test/news.rss", "application/rss+xml", FEED);
    String pages =
        new Warc()
            .at(PAST)
            .page("http://mill.test/contact", contact)
            .response(
                "http://mill.test/news.rss",
                "200 OK\r\nContent-Type: application/rss+xml",
                FEED.getBytes(UTF_8))
            .save(folder.resolve("pages.warc.gz"));
    String front =
        new Warc()
            .at(PAST)
            .page("http://mill.test/en/", home)
            .redirect("http://mill.test/", "/en/")
            .save(folder.resolve("front.warc"));

    run("import", pages);
    assertThat(Invocation.of("profile", "mill.test", server).exit()).isOne();
    run("import", front);

    List<JsonNode> records = records("mill.test");
    JsonNode profile = run("profile", "mill.test").get(0);
    JsonNode status = run("status", "mill.test").get(0);
    assertThat(records)
        .map(record -> record.get("sourceUrl").asText())
        .containsOnly("http://mill.test/", "http://mill.test/contact", "http://mill.test/news.rss");
    assertThat(profile.at("/phones/0").asText()).isEqualTo("+12077721142");
    assertThat(profile.get("placeCount").asInt()).isEqualTo(2);
    assertThat(status.get("state").asText()).isEqualTo("done");
    assertThat(status.findValuesAsText("nextFetchAt")).containsOnly("null");

    run("import", front, pages);

    assertThat(run("status", "mill.test")).containsExactly(status);
    assertThat(web.requests()).noneMatch(request -> request.place().startsWith("mill.test"));

    run("submit", "mill.test", "--wait");

    assertThat(web.requests("mill.test/contact")).hasSize(1);
    assertThat(records("mill.test")).isEqualTo(records);
    assertThat(run("profile", "mill.test")).containsExactly(profile);

    run(
        "import",
        new Warc()
            .at(PAST)
            .page("http://mill.test/", business("Older"))
            .save(folder.resolve("older.warc")));

    assertThat(records("mill.test")).isEqualTo(records);
  }

  @Test
  void forgottenAndBlockedSitesStayOutAndRefreshFetchesTheOthers() throws IOException {
    Warc warc = new Warc().at(PAST);
    for (String site : List.of("forgotten.test", "blocked.test", "fresh.test")) {
      warc.page("http://" + site + "/", business("Archived"));
    }
    web.serve("fresh.test/", "text/html", business("Live"));
    run("forget", "forgotten.test");
    run("forget", "--block", "blocked.test");
    until(
        () ->
            run("status").get(0).path("submissionBacklog").asInt(-1) == 0
                && !run("blocks").isEmpty());

    run("import", "--refresh", warc.save(folder.resolve("three.warc")));

    until(() -> records("fresh.test").toString().contains("Live"));
    assertThat(records("forgotten.test")).isEmpty();
    assertThat(records("blocked.test")).isEmpty();
    assertThat(web.requests())
        .noneMatch(request -> request.place().matches("(forgotten|blocked).*"));
  }

  @Test
  void aSubmittedSiteIsHarvestedWhileAnArchiveWithoutEndIsImported() {
    AtomicBoolean harvested = new AtomicBoolean();
    web.serve("meanwhile.test/", "text/html", business("Live"));
    web.handle(
        "archive.test/endless.warc",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          Random random = new Random(1);
          // Pages that do not compress soon fill the importer's window, and each batch.
          byte[] noise = new byte[400_000];
          for (int site = 0; !harvested.get(); site++) {
            random.nextBytes(noise);
            String page =
                business("Archived") + "<!--" + Base64.getEncoder().encodeToString(noise) + "-->";
            exchange
                .getResponseBody()
                .write(new Warc().page("http://endless" + site + ".test/", page).bytes());
          }
        });

    try {
      run("import", "http://archive.test/endless.warc");
      until(() -> !records("endless0.test").isEmpty());
      run("submit", "meanwhile.test");
      until(() -> !records("meanwhile.test").isEmpty());
      assertThat(archives().get("left").asInt()).isOne();
    } finally {
      harvested.set(true);
    }
    until(() -> archives().get("left").asInt() == 0);
  }

  @Test
  void aDownloadBacksOffAndResumesAndOneThatCannotSucceedIsADeadLetter() {
    byte[] archive = sites("resumed", 20);
    AtomicInteger attempts = new AtomicInteger();
    web.redirect("archive.test/latest", "/flaky.warc");
    web.handle(
        "archive.test/flaky.warc",
        exchange -> {
          switch (attempts.incrementAndGet()) {
            case 1 -> exchange.sendResponseHeaders(503, -1);
            case 2 -> sendFirstHalf(exchange, archive);
            default -> sendRange(exchange, archive);
          }
        });
    web.serve("archive.test/page.html", "text/html", "<html>no archive");
    // No rule leads this port anywhere, so the guard sees the address. The port is the test's own.
    String guarded = "http://127.0.0.1:" + web.port() + "/private.warc";
    JsonNode before = archives();

    Invocation run =
        Invocation.of(
            "import",
            "--wait",
            server,
            "http://archive.test/latest",
            "http://archive.test/missing.warc",
            "http://archive.test/page.html",
            guarded);

    assertThat(run.exit()).isOne();
    assertThat(run.errors()).contains("3 archives failed");
    assertThat(archives().get("done").asInt()).isEqualTo(before.get("done").asInt() + 1);
    assertThat(sitesNamed("resumed")).isEqualTo(20);
    assertThat(web.requests("archive.test/flaky.warc").get(2).headers().getFirst("Range"))
        .isEqualTo("bytes=" + archive.length / 2 + "-");
    assertThat(web.requests("127.0.0.1/private.warc")).isEmpty();
    assertThat(run("dead-letters").toString())
        .contains("404", "no WARC file", "SITEMETA_FETCH_ALLOWED_RANGES");
  }

  @Test
  void aFailedArchiveIsImportedOnceItsDeadLetterIsReplayed() {
    String url = "http://archive.test/late.warc";
    assertThat(Invocation.of("import", "--wait", server, url).exit()).isOne();
    int done = archives().get("done").asInt();
    web.serve("archive.test/late.warc", "application/warc", sites("replayed", 3));
    List<String> ids = letterIdsOf(url);
    assertThat(ids).hasSize(1);

    JsonNode replay = run("dead-letters", "--replay", ids.get(0)).get(0);

    assertThat(replay.get("replayed").asInt()).isOne();
    assertThat(letterIdsOf(url)).isEmpty();
    until(() -> archives().get("done").asInt() > done);
    assertThat(sitesNamed("replayed")).isEqualTo(3);
  }

  @Test
  void twoReplicasShareTheArchivesAndTheSurvivorFinishesThatOfAKilledOne() throws IOException {
    Set<String> reading = ConcurrentHashMap.newKeySet();
    CountDownLatch killed = new CountDownLatch(1);
    for (String name : List.of("first", "second")) {
      byte[] archive = sites(name, 30);
      web.handle(
          "archive.test/" + name,
          exchange -> {
            sendFirstHalf(exchange, archive);
            reading.add(exchange.getRequestHeaders().getFirst("User-Agent"));
            awaitOpen(killed);
            exchange
                .getResponseBody()
                .write(Arrays.copyOfRange(archive, archive.length / 2, archive.length));
          });
    }
    int done = archives().get("done").asInt();

    try (Program replica = startSecondFetcher()) {
      run("import", "http://archive.test/first", "http://archive.test/second");
      until(() -> reading.size() == 2 && archives().get("left").asInt() == 2);
      assertThat(overview()).contains("Archives left</dt><dd>2<");
      replica.kill();
    }
    killed.countDown();

    until(() -> archives().get("left").asInt() == 0);
    assertThat(archives().get("done").asInt()).isEqualTo(done + 2);
    assertThat(sitesNamed("first")).isEqualTo(30);
    assertThat(sitesNamed("second")).isEqualTo(30);
  }

  private static Program startSecondFetcher() {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            FetcherService.class.getName());
    Map<String, String> environment = builder.environment();
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    settings.forEach((key, value) -> environment.put(ServiceJar.variable(key), value));
    environment.put("SITEMETA_FETCH_USER_AGENT", DOOMED);
    // The least that a broker allows.
    environment.put("KAFKA_SESSION_TIMEOUT_MS", "6000");
    return new Program(builder);
  }

  private static void sendFirstHalf(HttpExchange exchange, byte[] file) throws IOException {
    exchange.getResponseHeaders().set("ETag", "\"one\"");
    exchange.sendResponseHeaders(200, file.length);
    exchange.getResponseBody().write(file, 0, file.length / 2);
    exchange.getResponseBody().flush();
  }

  private static void sendRange(HttpExchange exchange, byte[] file) throws IOException {
    int from =
        Integer.parseInt(exchange.getRequestHeaders().getFirst("Range").replaceAll("\\D", ""));
    exchange.getResponseHeaders().set("ETag", "\"one\"");
    exchange
        .getResponseHeaders()
        .set("Content-Range", "bytes %d-%d/%d".formatted(from, file.length - 1, file.length));
    exchange.sendResponseHeaders(206, file.length - from);
    exchange.getResponseBody().write(file, from, file.length - from);
  }

  private static void awaitOpen(CountDownLatch latch) throws IOException {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  private static byte[] sites(String name, int count) {
    Warc warc = new Warc().at(PAST);
    for (int site = 0; site < count; site++) {
      warc.page("http://" + name + site + ".test/", business("Archived"));
    }
    return warc.bytes();
  }

  private static long sitesNamed(String name) {
    return run("export", "--of=profiles").stream()
        .filter(profile -> profile.get("site").asText().startsWith(name))
        .filter(profile -> profile.get("name").asText().equals("Archived"))
        .count();
  }

  private static String business(String name) {
    return """
        <html lang=en-US><title>%1$s</title><script type="application/ld+json">
        {"@context": "https://schema.org", "@type": "Bakery", "name": "%1$s"}</script>"""
        .formatted(name);
  }

  private static String overview() throws IOException {
    URI page = URI.create("http://127.0.0.1:" + services.get(0).port() + "/overview");
    try (InputStream in = page.toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static List<String> letterIdsOf(String url) {
    return run("dead-letters", "--topic=archives").stream()
        .filter(letter -> letter.path("key").asText().equals(url))
        .map(letter -> letter.get("id").asText())
        .toList();
  }

  private static JsonNode archives() {
    return run("status").get(0).get("archives");
  }

  private static List<JsonNode> records(String domain) {
    return run("export", "--domain=" + domain);
  }

  private static List<JsonNode> run(String... args) {
    List<String> command = new ArrayList<>(List.of(args));
    command.add(server);
    return Invocation.of(command.toArray(String[]::new)).lines();
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(200)).atMost(Duration.ofMinutes(3)).until(condition);
  }
}
