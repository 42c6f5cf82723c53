package org.sitemeta.index.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.pages.SampleProfiles.place;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;
import org.sitemeta.index.api.places.StoredPlaces;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.index.store.places.PlaceRow;
import org.sitemeta.schemas.ProfilePlace;

class PlacePagesIT {
  private static final int BRANCHES = 45;

  private static Browser browser;
  private static StoredIndex index;

  @BeforeAll
  static void start() {
    browser = Browser.shared();
    index = StoredPlaces.emptyIndex();
    List<PlaceRow> rows = new ArrayList<>();
    rows.add(row("weir.test", "Weir Bakery", SampleProfiles.bakery().getPlaces().get(0)));
    rows.add(row("nets.test", "Net Menders", place("3 Pier Road", "Portland", "ME").build()));
    rows.add(
        row("light.test", "Light Inn", at(place("9 Shore Road", "Cape Light", "ME"), 43.6, -70.2)));
    rows.add(
        row("rose.test", "Rose Books", at(place("8 Ash Street", "Portland", "OR"), 45.5, -122.7)));
    rows.add(
        row(
            "hostile.test",
            Samples.MARKUP,
            at(place("1 Way", Samples.MARKUP, "W".repeat(150)), 1, 1)));
    for (int n = 0; n < BRANCHES; n++) {
      var branch = place(n + " Main Street", "Town " + n % 9, "KS");
      rows.add(row("chain.test", "Chain", at(branch, 37 + n % 9 * 0.3, -101 + n * 0.1)));
    }
    StoredPlaces.put(index, rows);
    index.put(
        Samples.cafe().setPlaces(List.of(Samples.position(43.7, -70.3))),
        Samples.business("inn", "Inn", "72"));
  }

  @AfterEach
  void theConsoleIsEmpty() {
    assertThat(browser.console()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aTownIsFoundToldFromItsNamesakeAndSearchedAround(Screen screen) {
    browser.open(screen, index.uri("/places"));
    browser.tabTo("near");
    browser.type("portland", Keys.ENTER);
    browser.awaitText("#total", "3 places");
    assertThat(browser.texts("#namesakes a"))
        .containsExactly("Portland, ME, United States", "Portland, OR, United States");
    browser.find("#namesakes a").click();
    browser.awaitText("#total", "2 places");
    assertThat(browser.find("figcaption").getText()).contains("1 place without a position");
    assertThat(new String(index.get(browser.links(".exports a").get(1)).body(), UTF_8).lines())
        .hasSize(3);

    browser.find("[name=km] [value='25']").click();
    browser.find(".filters button").click();
    browser.awaitText("#note", "Within 25 km of Portland, ME");
    assertThat(browser.texts(".places h3")).containsExactly("Weir Bakery", "Light Inn");
    assertThat(browser.texts(".distance")).containsExactly("0.0 km", "7.5 km");
    assertThat(browser.links(".plot .marker")).containsExactly("#place-2", "#place-1");
    assertThat(browser.texts(".plot image")).isEmpty();
    browser.checkFit("places");
  }

  @ParameterizedTest
  @CsvSource({
    "/places?near=Portland+OR, Rose Books",
    "/places?near=04101, Weir Bakery",
    "/places?near=43.6%2C+-70.2&km=2, Light Inn",
    "/places?open=now, Weir Bakery",
    "/records?near=Portland, Café Nord"
  })
  void thePlaceBoxTakesWhatPeopleType(String route, String name) {
    browser.open(Screen.DESK, index.uri(route));
    assertThat(browser.texts(".results h3")).containsExactly(name);
  }

  @Test
  void allOfAChainIsPlottedAndOnePageOfItListed() {
    browser.open(Screen.DESK, index.uri("/places?site=chain.test"));
    browser.find("[rel=next]").click();
    browser.awaitText(".pin", "21");
    assertThat(browser.find(".plot .dots").getDomAttribute("d").split("h0", 0)).hasSize(BRANCHES);
    assertThat(browser.links(".plot .marker")).hasSize(20);
  }

  @Test
  void aStrangersTextStaysTextAndFitsAPhone() {
    browser.open(Screen.PHONE, index.uri("/places?site=hostile.test"));
    assertThat(browser.texts(".places h3")).containsExactly(Samples.MARKUP);
    assertThat(browser.texts("main img, main script, [onerror]")).isEmpty();
    assertThat(browser.width()).isLessThanOrEqualTo(360);
  }

  private static ProfilePlace at(ProfilePlace.Builder place, double latitude, double longitude) {
    return place.setLatitude(latitude).setLongitude(longitude).build();
  }

  private static PlaceRow row(String site, String name, ProfilePlace place) {
    return SampleProfiles.placeRow(site, name, place);
  }
}
