package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.cli.ExtractTest.business;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Redirect;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.cli.local.LocalSystem;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.LoopbackWeb;

/** A table is enriched alone, into a data folder. Then a system runs on that folder. */
class EnrichIT {
  private static final String ACCOUNTS =
      """
      \ufeffName;Website
      Rope;https://www.rope.test/shop
      Rope again;sales@rope.test
      Busy;busy.test
      Wall;wall.test
      Blank;
      Junk;n/a
      Private;someone@gmail.com
      Social;facebook.com/rope
      """;

  @TempDir static Path folder;
  private static LoopbackWeb web;
  private static LocalSystem system;
  private static Invocation alone;
  private static String kafka;

  @BeforeAll
  static void enrichAndStart() throws IOException {
    web = new LoopbackWeb();
    web.serve("rope.test/", "text/html", business("Rope") + "<a href=/contact>Contact</a>")
        .serve("rope.test/contact", "text/html", "<a href='tel:+12075550142'>Call us</a>")
        .status("wall.test/", 403);
    AtomicInteger asked = new AtomicInteger();
    web.handle(
        "busy.test/",
        exchange -> {
          byte[] page = business("Busy").getBytes(UTF_8);
          exchange.getResponseHeaders().set("Content-Type", "text/html");
          exchange.sendResponseHeaders(asked.incrementAndGet() == 1 ? 503 : 200, page.length);
          exchange.getResponseBody().write(page);
        });
    Path data = folder.resolve("data");
    List<String> command = new ArrayList<>(List.of("enrich", "-", "--host-delay-ms=0"));
    command.addAll(List.of("--data=" + data, "--output=" + folder.resolve("out.csv")));
    web.connectTo().forEach(rule -> command.add("--connect-to=" + rule));
    alone = Invocation.withInput(ACCOUNTS, command.toArray(String[]::new));

    int kafkaPort = Ports.free();
    kafka = "--kafka=" + Ports.LOOPBACK + ":" + kafkaPort;
    system = new LocalSystem(data, kafkaPort);
    system.start(
        0,
        Map.of(
            "sitemeta.fetch.host-delay",
            "0ms",
            "sitemeta.fetch.connect-to",
            String.join(",", web.connectTo())));
  }

  @AfterAll
  static void stop() {
    system.close();
    web.close();
  }

  @Test
  void everyRowComesBackInOrderWithItsProfileOrAReason() throws IOException {
    assertThat(alone.exit()).as(alone.errors()).isZero();
    String csv = Files.readString(folder.resolve("out.csv"));
    assertThat(csv).startsWith("\ufeffName;Website;site;state;sitemeta_name;");
    assertThat(CsvReader.builder().fieldSeparator(';').ofNamedCsvRecord(csv.substring(1)).stream())
        .map(row -> cells(row, "Name", "state", "sitemeta_name", "phone", "reason"))
        .containsExactly(
            "Rope,ok,Rope,+12075550142,",
            "Rope again,ok,Rope,+12075550142,duplicate",
            "Busy,ok,Busy,,",
            "Wall,blocked,,,http-403",
            "Blank,,,,blank",
            "Junk,,,,not-a-site",
            "Private,,,,mail-provider",
            "Social,,,,shared-platform");
  }

  @Test
  void itRetriesOnlyAFailureThatMayPassAndAsksNoProviderOrPlatform() {
    assertThat(alone.errors()).containsOnlyOnce("Retrying 1 site");
    assertThat(web.requests("wall.test/")).hasSize(1);
    assertThat(web.requests()).allMatch(request -> request.place().matches("[^/]*\\.test/.*"));
  }

  @Test
  void itSaysWhichColumnItReadAndHowManyRowsGotEachField() {
    assertThat(alone.errors())
        .contains("8 rows with 3 sites, from column \"Website\"", "ours are: sitemeta_name")
        .containsPattern("name +3 +37%")
        .containsPattern("phone +2 +25%")
        .contains("States: 3 ok, 1 blocked.", "1 duplicate");
  }

  @Test
  void aLaterRunFetchesOnlyWhatTheDataLacks() {
    web.serve("paint.test/", "text/html", business("Paint"));
    Invocation run = enrichOnServer("url\nrope.test\npaint.test\n");
    assertThat(run.lines()).map(row -> row.get("name").asText()).containsExactly("Rope", "Paint");
    assertThat(run.errors()).contains("The settings of " + system.server() + " hold");
    assertThat(web.requests("rope.test/")).hasSize(1);
  }

  @Test
  void anOldResultIsFetchedAgainAndAWatchedSiteStaysWatchedWithItsReference() {
    web.serve("screws.test/", "text/html", business("Screws"));
    assertThat(run("submit", "screws.test", "--reference=crm-7", "--wait").exit()).isZero();
    web.serve("screws.test/", "text/html", business("Screws and Nails"));

    JsonNode row = enrichOnServer("url\nscrews.test\n", "--max-age-days=0").lines().get(0);
    assertThat(row.get("name").asText()).isEqualTo("Screws and Nails");
    assertThat(row.get("references")).hasToString("[\"crm-7\"]");
    assertThat(run("status", "screws.test").lines().get(0).findValues("nextFetchAt"))
        .isNotEmpty()
        .allMatch(JsonNode::isTextual);
  }

  @ParameterizedTest
  @CsvSource({"lapsed.test, false", "watched.test, true"})
  void aSiteThatWasParkedSinceLosesItsValuesAndIsRefreshedOnlyIfItWas(
      String site, boolean watched) {
    web.serve(site + "/", "text/html", business("Nails"));
    assertThat(watched ? run("submit", site, "--wait") : enrichOnServer("url\n" + site))
        .returns(0, Invocation::exit);
    web.serve(
        site + "/",
        "text/html",
        "<title>%s is for sale</title><h1>Buy this domain".formatted(site));

    JsonNode row = enrichOnServer("url\n" + site, "--max-age-days=0").lines().get(0);

    assertThat(row.get("reason").asText()).isEqualTo("parked");
    assertThat(row.get("name").isNull()).isTrue();
    assertThat(run("status", site).lines().get(0).findValues("nextFetchAt"))
        .isNotEmpty()
        .allMatch(time -> time.isTextual() == watched);
  }

  @Test
  void aSiteThatTakesTooLongIsGivenUpAndKeepsItsRow() {
    web.serve("slow.test/robots.txt", "text/plain", "User-agent: *\nCrawl-delay: 3600\n");
    try {
      assertThat(enrichOnServer("url\nslow.test\n", "--max-wait-seconds=1").lines())
          .map(row -> row.get("reason").asText())
          .containsExactly("pending");
    } finally {
      run("forget", "slow.test");
    }
  }

  @Test
  void anUploadsDownloadIsWhatTheCommandWrites() throws IOException, InterruptedException {
    web.serve("glue.test/", "text/html", business("Glue Works")).status("gate.test/", 403);
    assertThat(run("forget", "--block", "barred.test").exit()).isZero();
    String table =
        """
        \ufeffLeads of March
        Name;Website
        Glue;https://www.glue.test/shop
        "Glue; again";sales@glue.test
        Gate;gate.test

        Barred;barred.test
        Private;someone@gmail.com
        """;
    HttpClient http = HttpClient.newBuilder().followRedirects(Redirect.NORMAL).build();
    String form =
        "--x\r\nContent-Disposition: form-data; name=file; filename=a.csv\r\n\r\n%s\r\n--x--\r\n";
    HttpRequest upload =
        HttpRequest.newBuilder(URI.create(system.server() + "/submit"))
            .header("Content-Type", "multipart/form-data; boundary=x")
            .POST(BodyPublishers.ofString(form.formatted(table)))
            .build();
    URI page = http.send(upload, BodyHandlers.discarding()).uri();
    HttpRequest download = HttpRequest.newBuilder(URI.create(page + "/enriched")).build();
    String downloaded =
        await()
            .atMost(Duration.ofMinutes(1))
            .until(
                () -> http.send(download, BodyHandlers.ofString()).body(),
                csv -> !csv.contains("pending"));

    assertThat(downloaded)
        .contains(
            ";ok;Glue Works;", ";duplicate", ";http-403", ";blank", ";no-profile", ";mail-provider")
        .isEqualTo(
            Invocation.withInput(table, "enrich", "-", "--server=" + system.server()).output());
  }

  @Test
  void profileExportAndTailGiveTheSameProfile() {
    JsonNode profile = run("profile", "https://WWW.Rope.test/a").lines().get(0);
    assertThat(profile.get("name").asText()).isEqualTo("Rope");
    assertThat(run("export", "--of=profiles", "--has=phone").lines()).containsExactly(profile);
    assertThat(run("submit", "rope.test", "--only-if-new", "--wait").exit()).isZero();
    assertThat(
            Invocation.of("tail", "--profiles", "--no-follow", "--domain=rope.test", kafka).lines())
        .map(message -> message.get("value"))
        .endsWith(profile);

    Invocation unknown = run("profile", "unknown.test", "rope.test");
    assertThat(unknown.exit()).isEqualTo(1);
    assertThat(unknown.errors()).contains("unknown.test: it has no profile");
    assertThat(unknown.output()).hasLineCount(1);
  }

  private static Invocation enrichOnServer(String csv, String... options) {
    List<String> command = new ArrayList<>(List.of("enrich", "-", "--as=jsonl"));
    command.addAll(List.of(options));
    return Invocation.withInput(csv, onServer(command));
  }

  private static Invocation run(String... command) {
    return Invocation.of(onServer(new ArrayList<>(List.of(command))));
  }

  private static String[] onServer(List<String> command) {
    command.add("--server=" + system.server());
    return command.toArray(String[]::new);
  }

  private static String cells(NamedCsvRecord row, String... columns) {
    return String.join(",", List.of(columns).stream().map(row::getField).toList());
  }
}
