package org.sitemeta.index.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.index.pages.AnsweringIndex.TOKEN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.XlsxWriter;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Topic;

/** Submitting, the overview and the dead letters in Chromium, at a desk's size and a phone's. */
class StatusPagesIT {
  private static Browser browser;
  private static AnsweringIndex index;

  @BeforeAll
  static void start() {
    browser = Browser.shared();
    index = new AnsweringIndex(Map.of());
    // The browser answers the challenge with these, as it would with what a person types.
    browser.driver.get("http://me:" + TOKEN + "@127.0.0.1:" + index.port() + "/submit");
  }

  @AfterAll
  static void stop() {
    if (index != null) {
      browser.driver.get("about:blank");
      index.close();
    }
  }

  @BeforeEach
  void reset() {
    browser = Browser.shared();
  }

  @Test
  void aPastedListIsFollowedByKeyboardToItsResultsAndDiagnostics() {
    index.send("POST /v1/visits/pause", "");
    open("/submit");
    photographAtBothSizes("submit");
    browser.tabTo("list");
    browser.type("url,reference\nShop.test,<b>7</b>\n<i>no domain</i>,8\nshop.test/feed.xml,\n");
    browser.type("https://shop.test/price-list.xml,\nwww.shop.test,");
    browser.tabTo("token");
    browser.type(TOKEN, Keys.ENTER);
    browser.awaitText("#paused", "Visits are paused");
    photographAtBothSizes("progress-paused");

    browser.tabTo("CSV");
    index.send("POST /v1/visits/resume", "");
    browser.awaitText("#headline", "Finished: 3 done, 2 failed");
    // The focus has outlived the updates.
    assertThat(browser.driver.switchTo().activeElement().getText()).isEqualTo("CSV");
    browser.driver.navigate().refresh();
    assertThat(index.count("upload_line where text like 'Shop.test%'")).isOne();
    assertThat(browser.texts(".lines code"))
        .startsWith("<i>no domain</i>,8", "https://shop.test/price-list.xml,");
    photographAtBothSizes("progress");

    browser.tabTo("shop.test/feed.xml");
    browser.type(Keys.ENTER);
    browser.awaitText("#sources", "shop.test");
    assertThat(browser.driver.executeScript("return document.referrer"))
        .asString()
        .doesNotContain("uploads");
    assertThat(browser.find("main").getDomProperty("textContent"))
        .contains("<b>7</b>", Samples.MARKUP);
    assertThat(browser.console()).isEmpty();
  }

  @Test
  void aWorkbookIsUploadedOnAPhoneAndDeleted(@TempDir Path folder) throws IOException {
    Path workbook = folder.resolve("Kunden Zürich.xlsx");
    try (OutputStream out = Files.newOutputStream(workbook)) {
      XlsxWriter sheet = new XlsxWriter(out, "Leads", List.of(cells("Company", "Website")));
      sheet.write(cells("Mill & Sons", "https://www.mill.test/about"));
      sheet.write(cells("Closed down", "dead-mill.test"));
      sheet.write(cells("Private", "someone@gmail.com"));
      sheet.write(cells("None yet", ""));
      sheet.finish();
    }
    browser.resize(360, 740);
    open("/submit");
    browser.find("#file").sendKeys(workbook.toString());
    browser.find("[name=token]").sendKeys(TOKEN, Keys.ENTER);

    browser.awaitText("#headline", "Finished: 1 done, 2 failed");
    assertThat(browser.find("main").getText())
        .containsSubsequence("Kunden Zürich.xlsx", "column \"Website\"", "failed", "no address")
        .containsSubsequence("failed", "public mail provider", "The header", "done", "is empty");
    photographAtBothSizes("progress-workbook");

    String address = browser.driver.getCurrentUrl();
    browser.find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
    browser.awaitText("[role=status]", "The upload is deleted");
    browser.driver.get(address);
    browser.awaitText("[role=alert]", "no upload at this address");
  }

  @Test
  void harvestingAgainShowsAUrlThatFails() {
    index.send("POST /v1/submissions", "again.test\nshop.again.test\nagain.test/old.xml");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> index.count("target where domain = 'again.test'") == 3);
    open("/submit/again?domain=again.test&site=again.test");
    photographAtBothSizes("again");
    browser.find("[name=token]").sendKeys(TOKEN, Keys.ENTER);

    browser.awaitText("#headline", "Finished: 2 done, 1 failed");
    assertThat(browser.texts(".lines code"))
        .containsExactly("again.test/old.xml", "again.test", "shop.again.test");
    photographAtBothSizes("progress-again");
  }

  @Test
  void aWrongTokenGivesTheListBackAndSubmitsNothing() {
    open("/submit?list=unsent.test");
    browser.find("[name=token]").sendKeys("wrong", Keys.ENTER);
    browser.awaitText("[role=alert]", "token is missing or wrong");
    assertThat(browser.find("textarea").getDomProperty("value")).isEqualTo("unsent.test");
    open("/domains?name=https://www.unsent.test/x");
    browser.awaitText("[role=alert]", "unsent.test has not been submitted");
  }

  @Test
  void eachFigureOfTheOverviewLeadsToItsSitesAndIsMarkedWhenTheServerHangs() throws SQLException {
    index.send("POST /v1/submissions", "wall.test\nquiet.test\nloud.test\nleaving.test");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> index.count("profile where site ~ '^(wall|quiet|loud|leaving)'") == 4);
    index.send("DELETE /v1/domains/leaving.test", "");
    open("/overview");
    browser.awaitText("#states .blocked .number:last-child", "1");
    browser.awaitText(
        "#fields .phones .number:last-child", "" + index.count("profiles where phone is not null"));
    assertThat(browser.find("main").getText()).doesNotContain("absent");
    photographAtBothSizes("overview");
    index
        .get("/v1/stats")
        .json()
        .get("profileFields")
        .properties()
        .forEach(
            field ->
                assertThat(index.get("/v1/profiles?has=" + field.getKey()).json().get("items"))
                    .as(field.getKey())
                    .hasSize(field.getValue().asInt()));

    try (Connection hang = index.database().session("test")) {
      hang.setAutoCommit(false);
      Sql.update(hang, "lock table counter");
      browser.awaitText(".stale-notice", "These figures are stale");
      browser.photograph("overview-stale");
    }
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInSameThread()
        .until(
            () ->
                browser.driver.executeScript("return document.querySelector('.stale-notice')")
                    == null);

    open(browser.find("#states .blocked a").getDomAttribute("href"));
    assertThat(browser.texts("td"))
        .containsExactly("wall.test", "Blocked\nThe server refused the request (403).");
    open("/overview/sites");
    photographAtBothSizes("sites");
    open("/domains?outcome=failed");
    assertThat(browser.find("main").getText())
        .containsSubsequence("wall.test", "failed", "refused the request");
    photographAtBothSizes("domains");
  }

  @Test
  void deadLettersAreListedReplayedAndDiscarded() {
    index.produce(Topic.SUBMISSIONS, "", "me@mail.test\n<b>bold</b>".getBytes(UTF_8));
    awaitDeadLetters(2);
    open("/dead-letters");
    assertThat(browser.texts(".letters code")).containsExactly("me@mail.test", "<b>bold</b>");
    photographAtBothSizes("dead-letters");

    browser.find("[name=id]").click();
    browser.find("[name=token]").sendKeys(TOKEN);
    browser.find("[value=replay]").click();
    browser.awaitText("[role=status]", "1 letter sent back");
    awaitDeadLetters(2);
    browser.find("[name=all]").click();
    browser.find("[name=token]").sendKeys(TOKEN);
    browser.find("[value=discard]").click();
    browser.awaitText("main", "2 letters discarded.\nThere are no dead letters.");
  }

  private static void awaitDeadLetters(int count) {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> index.get("/v1/dead-letters").json().get("items").size() == count);
  }

  private static List<Cell> cells(String... texts) {
    return Stream.of(texts).map(Cell::of).toList();
  }

  private static void photographAtBothSizes(String name) {
    browser.resize(360, 740);
    browser.photograph("phone-" + name);
    assertThat(browser.width()).as(name).isLessThanOrEqualTo(360);
    browser.resize(1200, 900);
    browser.photograph(name);
  }

  private static void open(String route) {
    browser.driver.get("http://127.0.0.1:" + index.port() + route);
  }
}
