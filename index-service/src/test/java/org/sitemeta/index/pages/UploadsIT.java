package org.sitemeta.index.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.index.pages.AnsweringIndex.TOKEN;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.RawHttp;
import org.sitemeta.index.RawHttp.Answer;
import org.sitemeta.index.api.tables.Tables;

/** Uploads as a browser without scripts uses them. */
class UploadsIT {
  private static final Pattern ROW =
      Pattern.compile("(?s)<tr>\\s*<td class=\"number quiet\">.*?</tr>");

  private static AnsweringIndex index;

  @BeforeAll
  static void start() {
    index = new AnsweringIndex(Map.of("sitemeta.uploads.max-total-size", "2MiB"));
  }

  @AfterAll
  static void stop() {
    index.close();
  }

  @Test
  void eachLineGetsItsOwnResultAndTheFailuresComeFirst() throws IOException {
    finished(paste("old.test\ngone.test"));
    index.send("PUT /v1/blocks/barred.test", "");
    String upload =
        paste(
            """
            domain
            old.test/lost.xml
            a.test, bad..test
            # mine

            WWW.A.test
            barred.test
            dead.test
            old.test/feed.xml""");
    String forget = paste("{\"target\":\"gone.test\",\"action\":\"FORGET\"}");

    assertThat(rows(finished(upload)))
        .containsExactly(
            "2 old.test/lost.xml failed old.test/lost.xml There is no such page (404).",
            "3 a.test, bad..test failed \"bad..test\" is left out: each part of a host name has 1"
                + " to 63 characters.",
            "7 barred.test failed barred.test It is on this server's block list.",
            "8 dead.test failed dead.test The name has no address, or could not be looked up.",
            "1 domain skipped The header.",
            "3 a.test, bad..test done a.test Mill",
            "4 # mine skipped A remark.",
            "5 skipped A blank line.",
            "6 WWW.A.test done a.test Mill A duplicate of line 3.",
            "9 old.test/feed.xml done old.test/feed.xml");
    assertThat(finished(upload)).contains("Finished: 3 done, 4 failed");
    assertThat(rows(finished(forget))).singleElement().asString().endsWith("gone.test Forgotten.");
    assertThat(index.get("/v1/profiles/gone.test").status()).isEqualTo(404);
    assertThat(downloaded(upload, "csv", "target", "name", "reason"))
        .containsExactly(
            "old.test/lost.xml||http-404",
            "a.test|Mill|",
            "n/a||not-a-site",
            "a.test|Mill|duplicate",
            "barred.test||no-profile",
            "dead.test||dns",
            "old.test/feed.xml|Mill|");
  }

  @Test
  void aLongListShowsAllItsFailuresOnItsFirstPage() {
    String list =
        IntStream.range(0, 300)
            .mapToObj(i -> i < 270 ? "many.test" : "dead-many.test/" + i)
            .collect(Collectors.joining("\n"));
    String upload = paste(list);

    List<String> first = rows(finished(upload));
    assertThat(first).hasSize(250);
    assertThat(first.subList(0, 30)).allMatch(row -> row.contains(" failed "));
    assertThat(rows(index.get(upload + "?page=2").body()))
        .hasSize(50)
        .last()
        .asString()
        .startsWith("270 ");
    assertThat(rows(index.get(upload + "?show=failed").body())).isEqualTo(first.subList(0, 30));
    assertThat(index.asked).containsOnlyOnce("many.test/");
  }

  @Test
  void aPauseIsShownAndAnEarlierHarvestIsNotTakenForThisOne() throws IOException {
    finished(paste("paused.test"));
    index.send("POST /v1/visits/pause", "");
    String upload;
    try {
      upload = paste("paused.test\nbad..test");
      String forget = paste("{\"target\":\"never.test\",\"action\":\"FORGET\"}");
      // Once this has ended, the worker has also looked at the upload before it.
      finished(forget);
      assertThat(index.get(upload).body()).contains("Visits are paused", "1 of 2 finished");
      assertThat(downloaded(upload, "csv", "reason")).containsExactly("pending", "not-a-site");
    } finally {
      index.send("POST /v1/visits/resume", "");
    }
    assertThat(finished(upload)).doesNotContain("Visits are paused");
  }

  @Test
  void harvestingAgainFetchesEveryTargetAndKeepsItsOptions() {
    finished(
        paste(
            """
            {"target":"again.test","reference":"crm-1","refresh":false}
            {"target":"shop.again.test"}
            {"target":"http://again.test/feed.xml","reference":"crm-2","refresh":false}"""));
    JsonNode before = index.get("/v1/domains/again.test").json();
    index.asked.clear();

    String upload = locationOf(post("/submit/again", "domain=shop.again.test"));
    assertThat(rows(finished(upload))).hasSize(3).allMatch(row -> row.contains(" done "));
    assertThat(index.asked).contains("again.test/", "shop.again.test/", "again.test/feed.xml");
    JsonNode after = index.get("/v1/domains/again.test").json();
    assertThat(after.get("targets")).isEqualTo(before.get("targets"));
    assertThat(after.get("sources"))
        .allSatisfy(
            source ->
                assertThat(source.hasNonNull("nextFetchAt"))
                    .as(source.toString())
                    .isEqualTo(source.get("url").asText().contains("//shop.")));
  }

  @Test
  void aHarvestFromTheFrontPageLeadsOnToTheSiteUnlessItFails() {
    String good = locationOf(post("/submit", "list=www.now.test&urgent=on&then=site"));
    String bad = locationOf(post("/submit", "list=dead-now.test&urgent=on&then=site"));

    assertThat(finished(bad)).contains("The name has no address");
    await().atMost(Duration.ofMinutes(1)).until(() -> index.get(good).status() == 303);
    assertThat(locationOf(index.get(good))).isEqualTo("/sites/now.test");
  }

  @Test
  void theAddressIsInNoTableMetricOrRefererAndEndsWithTheUpload() {
    String kept = paste("no domain");
    String deleted = paste("secret customer");
    String expired = paste("earlier customer");
    String secret = kept.substring("/uploads/".length());

    assertThat(secret).hasSize(32);
    assertThat(index.get(kept).head()).contains("strict-origin", "no-store");
    assertThat(index.count("upload u where strpos(u::text, '" + secret + "') > 0")).isZero();
    assertThat(index.get("/prometheus").body()).doesNotContain(secret);
    assertThat(new RawHttp(index.port()).send("GET " + kept, "").status()).isEqualTo(401);
    assertThat(index.send("POST " + deleted + "/delete", "token=wrong").status()).isEqualTo(403);

    assertThat(post(deleted + "/delete", "").status()).isEqualTo(303);
    index.sql(
        "update upload set expires_at = now() where position('earlier customer' in content) > 0");
    for (String gone : List.of(deleted, deleted + "/enriched", expired)) {
      assertThat(index.get(gone).status()).as(gone).isEqualTo(404);
    }
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> index.count("upload_line where text like '% customer'") == 0);
    assertThat(index.count("upload where position(' customer' in content) > 0")).isZero();
    assertThat(index.get(kept).status()).isEqualTo(200);
  }

  @Test
  void aSiteThatIsForgottenLeavesNothingInTheUpload() throws IOException {
    String upload = paste("Company\tWebsite\nThe one that left\tleft.test");
    assertThat(finished(upload)).contains("Mill");
    assertThat(downloaded(upload, "xlsx", "Company", "phone"))
        .containsExactly("The one that left|+12075550142");

    index.send("DELETE /v1/domains/left.test", "");
    assertThat(index.get(upload).body()).doesNotContain("Mill");
    assertThat(downloaded(upload, "csv", "phone", "reason")).containsExactly("|no-profile");
  }

  @Test
  void anUploadThatIsTooLargeSubmitsNothing() {
    Answer lines = post("/submit", "list=" + "big.test%0A".repeat(100_001));
    Answer room = post("/submit", "list=" + "big.test%0A".repeat(11_000));

    assertThat(lines.status()).isEqualTo(413);
    assertThat(lines.body()).contains("at most 100,000 lines", "big.test\nbig.test");
    assertThat(room.status()).isEqualTo(507);
    assertThat(room.body()).contains("SITEMETA_UPLOADS_MAX_TOTAL_SIZE");
    assertThat(index.get("/v1/domains/big.test").status()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', '', it is empty",
    "'name,town\nAcme,Bath', '', '', 'no column holds domains, URLs or e-mail addresses'",
    "'site\nunsent.test', column, Homepage, it has no column",
    "'PK\3\4 cut off', '', '', no readable xlsx workbook",
    "'site\nunsent.test', list, unsent.test, not both"
  })
  void aFileThatCannotBeReadGivesTheFormBackWithTheCause(
      String file, String field, String value, String cause) {
    String part = "--x\r\nContent-Disposition: form-data; name=%s\r\n\r\n%s\r\n";
    Answer answer =
        index.send(
            "POST /submit",
            part.formatted("token", TOKEN)
                + part.formatted(field.isEmpty() ? "sheet" : field, value)
                + part.formatted("file; filename=\"leads.csv\"", file)
                + "--x--\r\n",
            "Content-Type: multipart/form-data; boundary=x");
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body())
        .contains(cause, value + (field.equals("list") ? "<" : "\""), "Choose the file again");
  }

  @ParameterizedTest
  @CsvSource({
    "POST /submit, list=%zz, 400, not URL-encoded",
    "POST /submit, list=%23, 400, holds no domain",
    "POST /submit, list=, 400, holds no domain",
    "POST /submit/again, domain=co.uk, 400, public suffix",
    "POST /submit/again, domain=unknown.test, 404, has not been submitted",
    "POST /submit/progress, since=x, 400, incomplete",
    "POST /submit/progress, since=1&domains=%00, 400, control character",
    "POST /submit/progress, since=1&domains=unknown.test, 200, queued",
    "POST /dead-letters, action=discard, 400, Choose some letters",
    "POST /dead-letters, action=replay&id=0-99, 404, no dead letter 0-99",
    "GET /dead-letters?cursor=x, '', 400, such as 0-17",
    "GET /uploads/%00, '', 404, no upload at this address",
    "GET /overview/sites?state=odd, '', 400, unreachable",
    "GET /domains?state=%00, '', 400, state must be"
  })
  void aMistakeGetsAPageThatNamesIt(String route, String body, int status, String text) {
    Answer answer = index.send(route, body.isEmpty() ? "" : body + "&token=" + TOKEN);
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.body()).startsWith("<!doctype html>").contains(text);
  }

  @Test
  void aMultipartFormWithoutItsBoundaryIsRefused() {
    Answer answer = index.send("POST /submit", "x", "Content-Type: multipart/form-data");
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("cut off or damaged");
  }

  private static Answer post(String path, String fields) {
    return index.send("POST " + path, fields + "&token=" + TOKEN);
  }

  private static String paste(String list) {
    return locationOf(post("/submit", "list=" + URLEncoder.encode(list, UTF_8)));
  }

  private static String locationOf(Answer answer) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(303);
    return answer.head().replaceFirst("(?is).*\\nlocation: (\\S+).*", "$1");
  }

  private static String finished(String upload) {
    return await()
        .pollDelay(Duration.ZERO)
        .atMost(Duration.ofMinutes(1))
        .until(() -> index.get(upload).body(), page -> page.contains("Finished: "));
  }

  private static List<String> rows(String page) {
    return ROW.matcher(page)
        .results()
        .map(row -> row.group().replaceAll("(?:<[^>]*>|\\s)+", " ").strip())
        .map(text -> text.replace("&quot;", "\"").replace("&#39;", "'"))
        .toList();
  }

  /** Returns these columns of each row of the download. */
  private static List<String> downloaded(String upload, String type, String... columns)
      throws IOException {
    URLConnection connection =
        URI.create("http://127.0.0.1:" + index.port() + upload + "/enriched?as=" + type)
            .toURL()
            .openConnection();
    connection.setRequestProperty("Authorization", "Bearer " + TOKEN);
    List<List<String>> rows;
    try (InputStream in = connection.getInputStream()) {
      rows = Tables.texts(Tables.table(in.readAllBytes()));
    }
    return rows.stream()
        .skip(1)
        .map(
            row ->
                Stream.of(columns)
                    .map(name -> row.get(rows.get(0).indexOf(name)))
                    .collect(Collectors.joining("|")))
        .toList();
  }
}
