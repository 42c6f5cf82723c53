package org.sitemeta.index.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.index.pages.AnsweringIndex.TOKEN;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.sitemeta.index.api.profiles.StoredProfiles;
import org.sitemeta.index.store.places.PlaceTable;
import org.sitemeta.testing.LoopbackWeb;

/** An index that harvests, and whose operator allows logos and map tiles. */
class HarvestNowIT {
  private static final String PICTURE =
      "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>";

  private static Browser browser;
  private static LoopbackWeb web;
  private static AnsweringIndex index;

  @BeforeAll
  static void start() {
    browser = Browser.shared();
    web = new LoopbackWeb().serve("weir.test/logo.svg", "image/svg+xml", PICTURE);
    index =
        new AnsweringIndex(
            Map.of(
                "sitemeta.api.protect-reads", "false",
                "sitemeta.ui.remote-logos", "true",
                "sitemeta.ui.map-tiles", "http://tiles.test:" + web.port() + "/{z}/{x}/{y}.png",
                "sitemeta.ui.map-attribution", "© Tile makers"));
  }

  @AfterAll
  static void stop() {
    if (index != null) {
      browser.driver.get("about:blank");
      index.close();
      web.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"DESK, first.test", "PHONE, second.test"})
  void aNewDomainIsHarvestedFromTheFrontPageAndThenShown(Screen screen, String site) {
    browser.open(screen, uri("/"));
    browser.find("[name=q]").sendKeys("www." + site + "/about", Keys.ENTER);
    browser.awaitText(".offer", site + " has no profile yet");
    browser.checkFit("offer");
    browser.find("[name=token]").sendKeys(TOKEN, Keys.ENTER);

    browser.awaitText("#contact", "+1 207-555-0142");
    assertThat(browser.driver.getCurrentUrl()).endsWith("/sites/" + site);
    assertThat(browser.find("main").getText())
        .containsSubsequence("Mill", "1 Mill Street", "Records", "Sources", "could add", "JSON-LD");
    browser.checkFit("harvested");
  }

  @Test
  void allowedLogosAndTilesAreLoadedAndABrokenLogoGivesWay() {
    String host = "http://weir.test:" + web.port();
    var bakery = SampleProfiles.bakery().setLogo(host + "/logo.svg");
    var broken =
        StoredProfiles.profile("weir-inn.test").setName("Weir Inn").setLogo(host + "/gone.png");
    var place = SampleProfiles.placeRow("weir.test", "Weir Bakery", bakery.getPlaces().get(0));
    index
        .database()
        .transaction(
            connection -> {
              StoredProfiles.write(connection, List.of(bakery, broken));
              PlaceTable.insert(connection, List.of(place));
              return null;
            });

    browser.open(Screen.DESK, uri("/?q=weir"));
    browser.awaitText("span.logo", "W");
    await().until(() -> !web.requests("weir.test/logo.svg").isEmpty());
    assertThat(browser.texts("img.logo")).hasSize(1);
    assertThat(web.requests("weir.test/logo.svg").get(0).headers()).doesNotContainKey("Referer");

    browser.open(Screen.DESK, uri("/places?site=weir.test"));
    assertThat(browser.find("figcaption").getText()).isEqualTo("© Tile makers");
    assertThat(web.requests("tiles.test/15/9989/11958.png"))
        .singleElement()
        .extracting(request -> request.headers().getFirst("Referer"))
        .isEqualTo(uri("/").toString());
  }

  private static URI uri(String route) {
    return URI.create("http://127.0.0.1:" + index.port() + route);
  }
}
