package org.sitemeta.index.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.RawHttp;
import org.sitemeta.index.Results;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.TopicReader;

/** The index wants its token for reads too. The test stands in for the fetcher and the parser. */
class StatusPagesIT {
  private static final String TOKEN = "0123456789abcdef";

  private static Browser browser;
  private static RunningService index;
  private static TopicReader visits;

  @BeforeAll
  static void start() {
    browser = Browser.shared();
    Map<String, String> settings = Servers.shared().newSettings();
    settings.put("sitemeta.api.token", TOKEN);
    settings.put("sitemeta.api.protect-reads", "true");
    index = IndexService.start(settings);
    visits = new TopicReader(settings, "visits");
    // The browser answers the challenge with these, as it would with what a person types.
    browser.driver.get("http://me:" + TOKEN + "@127.0.0.1:" + index.port() + "/");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.driver.get("about:blank");
      visits.close();
      index.close();
    }
  }

  @Test
  void aPastedListIsFollowedToItsSourcesAndDiagnostics() {
    browser.console();
    open("/submit");
    browser.tabTo("list");
    browser.type("url,reference\nShop.test,<b>7</b>\n<i>no domain</i>,8");
    browser.tabTo("token");
    browser.type(TOKEN, Keys.ENTER);
    browser.awaitText("main", "1 target accepted, 1 line left out.");
    assertThat(browser.texts(".source td").get(0)).isEqualTo("3");
    assertThat(browser.texts(".source code")).containsExactly("<i>no domain</i>,8");
    browser.awaitText("#live", "pending");
    browser.tabTo("shop.test");

    answerTheVisit();

    browser.awaitText("#headline", "1 of 1 domain done, 2 records");
    browser.photograph("progress");
    // The focus has outlived the update.
    browser.type(Keys.ENTER);
    browser.awaitText("h1", "shop.test");
    browser.photograph("domain");
    assertThat(browser.find("main").getText())
        .containsSubsequence("<b>7</b>", "/smbmeta.xml", "parsed", "Next fetch", "in 7 days")
        .containsSubsequence("failed", "http-503", "Failing since", "/site.idx", "absent");
    assertThat(browser.texts(".source td"))
        .containsExactly("12", "warning", Samples.MARKUP + " bad-value");

    open("/overview");
    browser.awaitText(".shares", "33.3%");
    browser.photograph("overview");
    assertThat(browser.texts(".tiles dd")).startsWith("1", "2", "0");
    browser.find("a.failed").click();
    assertThat(browser.texts("td a")).containsExactly("shop.test");

    browser.resize(360, 740);
    for (String route : List.of("/domains", "/domains/shop.test", "/submit", "/overview")) {
      open(route);
      browser.photograph("phone" + route.replace('/', '-'));
      assertThat(browser.width()).as(route).isLessThanOrEqualTo(360);
    }
    assertThat(browser.console()).isEmpty();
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

  @ParameterizedTest
  @CsvSource({
    "POST /submit, list=%zz, not URL-encoded",
    "POST /submit, list=%23&token=" + TOKEN + ", holds no domain",
    "POST /submit/progress, since=x, incomplete",
    "POST /submit/progress, since=1&domains=%00, control character",
    "GET /domains?state=%00, '', state must be",
    "GET /domains/co.uk, '', public suffix"
  })
  void aMistakeGetsAPageThatNamesIt(String route, String body, String text) {
    var answer = new RawHttp(index.port()).send(route, body, "Authorization: Bearer " + TOKEN);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).startsWith("<!doctype html>").contains(text);
  }

  private static void answerTheVisit() {
    Visit visit = Codec.visits(BundledSchemas.INSTANCE).decode(visits.await(1).get(0).value());
    Parsed file = Results.parsed(visit, "shop.test/smbmeta.xml", "a", "b");
    file.setDiagnostics(List.of(new Diagnostic("warning", "bad-value", Samples.MARKUP, 12)));
    file.setDiagnosticCount(1);
    Parsed home = Results.bare(visit, "shop.test/", "failed");
    home.getFetch().setReason("http-503");
    KafkaClients broker = index.bean(KafkaClients.class);
    for (Parsed result : List.of(file, Results.bare(visit, "shop.test/site.idx", "absent"), home)) {
      byte[] value = Codec.parsed(BundledSchemas.INSTANCE).encode(result);
      var message = Messages.of(broker.topic(Topic.PARSED), null, "shop.test", value);
      Messages.awaitAll(List.of(broker.sharedProducer().send(message)));
    }
  }

  private static void open(String route) {
    browser.driver.get("http://127.0.0.1:" + index.port() + route);
  }
}
