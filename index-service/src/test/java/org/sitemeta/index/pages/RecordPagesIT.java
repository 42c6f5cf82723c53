package org.sitemeta.index.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.schemas.Facet;

class RecordPagesIT {
  private static Browser browser;
  private static StoredIndex index;

  @BeforeAll
  static void start() {
    browser = Browser.shared();
    index = StoredIndex.empty();
    index.put(
        Samples.cafe(),
        Samples.business("inn", "Harbour Inn", "72", "721"),
        Samples.business("nets", "Net Menders", "81", "811"),
        Samples.hostile(),
        Samples.business("mill", "Mill", "31", "311")
            .setDescription("Flour and lunch")
            .setFacets(
                List.of(
                    new Facet("naics", List.of("31", "311")),
                    new Facet("naics", List.of("72", "722", "7225", "72251")),
                    new Facet("type", List.of("Thing", "Organization", "LocalBusiness")),
                    new Facet("type", List.of("Thing", "Place", "LocalBusiness")))));
    index.put(IntStream.range(0, 25).mapToObj(n -> StoredIndex.adjunct("p" + n)).toList());
  }

  @BeforeEach
  void sitAtADesk() {
    browser.resize(1200, 900);
  }

  @AfterEach
  void theConsoleIsEmpty() {
    assertThat(browser.console()).isEmpty();
  }

  @Test
  void theKeyboardAloneSearchesDrillsDownAndOpensARecord() {
    open("/records");
    browser.tabTo("q");
    browser.type("harbour", Keys.ENTER);
    browser.awaitText("#total", "3 records");
    browser.tabTo("72 ");
    browser.type(Keys.ENTER);
    browser.awaitText("#total", "2 records");
    browser.photograph("search");
    browser.tabTo("722");
    browser.type(Keys.ENTER);
    browser.awaitText("#total", "1 record");
    browser.tabTo("Café Nord");
    browser.type(Keys.ENTER);
    browser.awaitText("h1", "Café Nord");
  }

  @Test
  void aFilterStaysWhenTheWordsChangeAndGoesWhenItIsClicked() {
    open("/records?facet=NAICS:72");
    browser.find("[name=q]").sendKeys("harbour", Keys.ENTER);
    await().until(() -> browser.driver.getTitle().startsWith("harbour"));
    browser.awaitText("#total", "2 records");
    browser.find(".facet [aria-current]").click();
    browser.awaitText("#total", "3 records");
  }

  @ParameterizedTest
  @EnumSource
  void aFacetsChildrenStandUnderTheirParentAndGoWithIt(Screen screen) {
    browser.open(
        screen, index.uri("/records?q=flour&facet=naics:72&facet=naics:722&facet=naics:7225"));
    browser.driver.executeScript("document.querySelector('.facets').open = true");
    browser.checkFit("facets");
    String naics = ".facet:first-of-type > ul > li";
    assertThat(codes(naics + " > a")).containsExactly("72", "31");
    assertThat(codes(naics + ":first-child li > a")).containsExactly("722", "7225", "72251");
    assertThat(browser.texts(".facet:last-of-type a bdi")).containsExactly("Organization", "Place");

    browser.find(naics + " li > a").click();
    assertThat(browser.texts(".chip")).singleElement().asString().contains(": 72 ");
  }

  @Test
  void aStepWithTwoParentsGoesWithTheOneThatWasChosen() {
    open("/records?facet=type:Place&facet=type:LocalBusiness");
    browser.find(".chip").click();
    assertThat(browser.texts(".chip")).isEmpty();
  }

  @Test
  void untitledRecordsAreHiddenUntilAskedForAndPagedBothWays() {
    open("/records?kind=page");
    assertThat(browser.texts(".results h3")).containsExactly(Samples.MARKUP);
    browser.find("[name=untitled]").click();
    browser.find(".filters button").click();
    browser.awaitText("#total", "26 records");
    List<String> first = browser.texts(".results h3");
    browser.find("[rel=next]").click();
    browser.find("[rel=prev]").click();
    assertThat(browser.texts(".results h3")).isEqualTo(first);
  }

  @Test
  void aTownWithoutAKnownPositionIsFoundByItsName() {
    open("/?near=Bergen");
    assertThat(browser.texts(".results h3")).containsExactly("Café Nord");
  }

  @Test
  void theReleasedSearchAddressStillFindsEveryRecord() {
    open("/?kind=page");
    assertThat(browser.texts(".results h3")).hasSize(20);
    browser.find("[rel=next]").click();
    assertThat(browser.texts(".results h3")).hasSize(6);
    assertThat(browser.texts("[rel=next]")).isEmpty();
  }

  @Test
  void aBusinessHasItsPlaceHoursAndLinksAboveItsStatements() {
    open("/domains/shop.test/adjuncts/cafe");
    browser.photograph("record");
    assertThat(browser.find("main").getText())
        .containsSubsequence("4 Quay Lane", "Bergen, 5003, NO", "This week's menu", "postalCode");
    assertThat(browser.texts(".place dl *"))
        .containsExactly("Mon–Wed", "08:00–17:30", "Sat", "08:00–13:00");
    assertThat(browser.links("a")).contains("mailto:desk@shop.test", "https://shop.test/menu");
    browser.find(".place a").click();
    assertThat(browser.texts(".results h3")).containsExactly("Café Nord");
  }

  @ParameterizedTest
  @CsvSource({"/domains/shop.test/adjuncts/hostile,h1", "/records?q=onerror,.results h3"})
  void aStrangersTextStaysTextAndFitsAPhone(String route, String title) {
    browser.resize(360, 740);
    open(route);
    assertThat(browser.find(title).getText()).isEqualTo(Samples.MARKUP);
    assertThat(browser.texts("main img, main script, [onerror]")).isEmpty();
    assertThat(browser.links("a"))
        .allMatch(href -> href.matches("(/(?!/)|#|https?://|mailto:).*"))
        .noneMatch(href -> href.contains("?bcc"));
    browser.driver.executeScript("document.querySelectorAll('details').forEach(d => d.open = 1)");
    assertThat(browser.width()).isLessThanOrEqualTo(360);
  }

  @Test
  void onAPhoneTheResultsAreOnTheFirstScreen() {
    browser.resize(360, 740);
    open("/?kind=business");
    browser.photograph("search-phone");
    assertThat(browser.find(".results").getLocation().getY()).isLessThan(450);
  }

  @Test
  void thePolicyStopsAScriptThatGotIn() {
    open("/");
    browser.driver.executeScript(
        "const s = document.createElement('script'); s.text = 'document.title = 1';"
            + " document.body.append(s)");
    assertThat(browser.driver.getTitle()).isEqualTo("Search · sitemeta");
    assertThat(browser.console()).singleElement().asString().contains("Content Security Policy");
  }

  @ParameterizedTest
  @CsvSource({
    "/?near=1%2C2%2C3%2C4, 400, near",
    "/?cursor=%3Cb%3E, 400, cursor",
    "/?q=%00%22%3E%3Cb%3E, 200, &quot;&gt;&lt;b&gt;",
    "/domains/shop.test/adjuncts/none, 404, no such record"
  })
  void aMistakeGetsAPageThatNamesIt(String route, int status, String text) {
    var answer = index.get(route);
    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.body()).asString().startsWith("<!doctype html>").contains(text);
  }

  private static void open(String route) {
    browser.driver.get(index.uri(route).toString());
  }

  private static List<String> codes(String selector) {
    return browser.texts(selector).stream().map(text -> text.split("\\s", 2)[0]).toList();
  }
}
