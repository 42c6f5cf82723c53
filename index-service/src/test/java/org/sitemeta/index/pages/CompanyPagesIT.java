package org.sitemeta.index.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.api.profiles.StoredProfiles.profile;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;
import org.sitemeta.index.api.profiles.StoredProfiles;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.schemas.FieldChange;

/** The front page and a site's page. */
class CompanyPagesIT {
  private static final String AS_A_BROWSER = "text/html,application/xhtml+xml,*/*;q=0.8";

  private static Browser browser;
  private static StoredIndex index;

  @BeforeAll
  static void start() {
    browser = Browser.shared();
    index = StoredProfiles.emptyIndex();
    StoredProfiles.put(
        index,
        SampleProfiles.bakery(),
        SampleProfiles.hostile(),
        profile("yoga.test").setName("Yoga@Home"),
        profile("walled.test").setState("blocked"));
    var newPhone = new FieldChange("phones", "+12075550100", "+12075550142");
    StoredProfiles.put(index, SampleProfiles.bakery().setVersion(2L).setChanges(List.of(newPhone)));
    StoredProfiles.put(
        index,
        IntStream.range(10, 55)
            .mapToObj(n -> profile("mill" + n + ".test").setName("Mill " + n).setCountry("NO"))
            .toList());
  }

  @AfterEach
  void theConsoleIsEmpty() {
    assertThat(browser.console()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void wordsFindACompanyAndItsPageShowsEachValueWithItsSource(Screen screen) {
    browser.open(screen, index.uri("/"));
    browser.tabTo("q");
    browser.type("sourdough", Keys.ENTER);
    browser.awaitText("#total", "1 company");
    assertThat(browser.find(".results li").getText())
        .contains(
            "Weir Bakery", "Sourdough and rye", "Portland, ME", "+1 207-555-0142", "\nBakery");
    assertThat(browser.bottom(".results li")).isLessThan(screen.height);
    browser.checkFit("companies");

    browser.tabTo("Weir Bakery");
    browser.type(Keys.ENTER);
    browser.awaitText("h1", "Weir Bakery");
    assertThat(browser.links("#contact .value > a"))
        .containsExactly(
            "tel:+12075550142", "mailto:desk@weir.test", "https://www.facebook.com/weirbakery");
    assertThat(browser.texts("#contact dt")).containsExactly("Phone", "E-mail", "Facebook");
    assertThat(browser.links("#contact .from a"))
        .startsWith("https://weir.test/contact")
        .hasSize(3);
    assertThat(browser.find("#places").getText())
        .containsSubsequence("12 Weir Lane", "Open now", "Mon–Sun", "/smbmeta.xml, SMBmeta");
    assertThat(browser.find("#history").getText())
        .containsSubsequence("Phone +1 207-555-0100 → +1 207-555-0142", "First harvested");
    assertThat(browser.bottom(screen == Screen.DESK ? ".profile" : "#contact"))
        .isLessThan(screen.height);
    assertThat(browser.texts("main img")).isEmpty();
    browser.checkFit("site");
  }

  @Test
  void aNameThatLooksLikeAnEmailAddressIsSearchedAsWords() {
    browser.open(Screen.DESK, index.uri("/?q=Yoga%40Home"));

    assertThat(browser.texts(".results h3")).singleElement().asString().contains("Yoga@Home");
  }

  @ParameterizedTest
  @EnumSource
  void aFilteredListIsPagedBothWaysAndDownloaded(Screen screen) {
    browser.open(screen, index.uri("/"));
    if (screen == Screen.PHONE) {
      browser.find(".fold summary").click();
    }
    browser.find("[name=country] [value=NO]").click();
    browser.find(".filters button").click();
    browser.awaitText(".chip", "Norway");
    browser.find("[rel=next]").click();
    browser.awaitText("#total", "Companies 21–40");
    browser.find("[rel=next]").click();
    browser.awaitText("#total", "Companies 41–45");
    assertThat(browser.texts("[rel=next]")).isEmpty();
    browser.find("[rel=prev]").click();
    browser.awaitText("#total", "Companies 21–40");
    assertThat(browser.find(".results h3").getText()).isEqualTo("Mill 30");

    String csv = new String(index.get(browser.links(".exports a").get(1)).body(), UTF_8);
    assertThat(csv.lines()).hasSize(46).first().asString().startsWith("site,state,name");
  }

  @ParameterizedTest
  @CsvSource({
    "/?q=https://WWW.weir.test/about, h1, Weir Bakery",
    "/domains/weir.test, h1, Weir Bakery",
    "/?q=(207)+555-0142, .results h3, Weir Bakery",
    "/?has=phone&has=hours&category=bakery, .results h3, Weir Bakery",
    "/?state=blocked, .results li, bot check",
    "/sites/walled.test, .notice, bot check",
    "/?q=bad..test, [role=alert], cannot be harvested",
    "/sites/weir.test/history, .history ins, +1 207-555-0142"
  })
  void anAddressLeadsToItsCompany(String route, String selector, String text) {
    browser.open(Screen.DESK, index.uri(route));
    assertThat(browser.find(selector).getText()).contains(text);
  }

  @Test
  void theOwnerIsToldWhatToAddAndCanCopyIt() {
    browser.open(Screen.DESK, index.uri("/sites/weir.test"));
    assertThat(browser.texts(".hints li")).singleElement().asString().contains("declared data");
    browser.find("[data-copy=json-ld]").click();
    browser.awaitText("[data-copy=json-ld]", "Copied");

    browser.open(Screen.DESK, index.uri("/sites/mill10.test"));
    assertThat(browser.find(".hints").getText()).contains("logo", "telephone", "address");
  }

  @ParameterizedTest
  @CsvSource({
    "/sites/hostile.test,h1",
    "/?q=onerror,.results h3",
    "/sites/hostile.test/history,ins"
  })
  void aStrangersTextStaysTextAndFitsAPhone(String route, String title) {
    browser.open(Screen.PHONE, index.uri(route));
    assertThat(browser.find(title).getText()).isEqualTo(Samples.MARKUP);
    assertThat(browser.texts("main img, main script, [onerror]")).isEmpty();
    assertThat(browser.links("a"))
        .allMatch(href -> href.matches("(/(?!/)|#|https?://|mailto:).*"))
        .noneMatch(href -> href.contains("?bcc"));
    assertThat(browser.width()).isLessThanOrEqualTo(360);
  }

  @ParameterizedTest
  @CsvSource({
    "/?q=rye&country=Atlantis, 400, rye, country",
    "/?q=rye&start=x, 400, rye, start",
    "/places?near=95%2C0, 400, '95,0', latitude",
    "/places?near=Bath&km=far, 400, Bath, kilometres",
    "/records?q=rye&facet=x, 400, rye, NAME:VALUE",
    "/domains?reason=a+b, 400, a b, reason must be",
    "/sites/co.uk, 400, co.uk, public suffix",
    "/sites/new.test, 404, new.test, not been submitted",
    "/weir.test, 404, weir.test, Not Found",
    "/v1/profiles?q=rye&limit=0, 400, rye, limit must be"
  })
  void aBrowserGetsTheFormBackWithItsInputAndTheCause(
      String route, int status, String input, String cause) {
    var answer = index.get(route, "Accept", AS_A_BROWSER);
    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.body())
        .asString(UTF_8)
        .startsWith("<!doctype html>")
        .contains("value=\"" + input + '"')
        .containsPattern("role=\"alert\".*" + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"*/*", "application/json", "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2"})
  void aProgramStillGetsAProblemDocument(String accept) {
    assertThat(index.get("/v1/profiles?limit=0", "Accept", accept).body())
        .asString()
        .startsWith("{");
  }
}
