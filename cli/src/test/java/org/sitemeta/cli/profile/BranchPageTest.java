package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.jsonLd;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.schemas.ProfilePlace;

/** A chain's pages, through the parser and the profile function. */
class BranchPageTest {
  private static final String FILLER =
      "<p>We roast our own beans, and bake each morning.</p>".repeat(12);
  private static final String HEAD_OFFICE =
      "900 Congress Street, Boston, MA 02114 <a href='tel:+16177721100'>Call</a><p>Mon-Fri 9am-5pm</p>";
  private static final String FOOTER = "<footer>" + HEAD_OFFICE + "</footer>";
  private static final String ADDRESS = "<p>12 Wharf Street<br>Portland, ME 04101</p>";
  private static final String HOURS = "<h2>Hours</h2><p>Mon-Sat 7am-6pm</p>";
  private static final String MAP =
      "<iframe src='https://www.google.com/maps?q=43.6561,-70.2531'></iframe>";
  private static final String BRANCH =
      "<h1>Kiln Old Port</h1><p>Phone: (207) 772-1142</p>" + ADDRESS + FILLER + HOURS + MAP;

  private final TestSite site = new TestSite("kiln.test");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<main>%s</main><footer>%s</footer>",
        "%s<div class='site-footer'>Head office: %s</div>",
        "%s<div>© Kiln Inc., %s</div>",
        "<div class='topbar'>%2$s</div>%1$s",
        "<header><h1><a href='/'>Kiln</a></h1></header><div>%s</div><footer>%s</footer>"
      })
  void aBranchPageGivesItsOwnPlaceAndNotTheHeadOffice(String layout) {
    assertThat(placesWith(Roles.LOCATION, layout.formatted(BRANCH, HEAD_OFFICE)))
        .extracting(BranchPageTest::summary)
        .containsExactly("Kiln Old Port|12 Wharf Street|+12077721142|Mo-Sa 07:00-18:00|43.6561");
  }

  @Test
  void aBranchTakesNoneOfTheFootersDetails() {
    assertThat(placesWith(Roles.DOCUMENT, "<h1>Old Port</h1>" + FILLER + ADDRESS + FOOTER))
        .extracting(BranchPageTest::summary)
        .containsExactly("Old Port|12 Wharf Street|null|null|null");
  }

  @Test
  void aListedPageWithOnlyTheFootersAddressGivesNoPlace() {
    assertThat(placesWith(Roles.LISTED, "<h1>House blend</h1>" + FILLER + MAP + FOOTER)).isEmpty();
  }

  @Test
  void aSitesOwnPageGivesBothAndKeepsTheirDetailsApart() {
    assertThat(placesWith(Roles.PAGE, BRANCH + FOOTER))
        .extracting(BranchPageTest::summary)
        .containsExactly(
            "null|12 Wharf Street|+12077721142|Mo-Sa 07:00-18:00|43.6561",
            "null|900 Congress Street|+16177721100|Mo-Fr 09:00-17:00|null");
  }

  @ParameterizedTest
  @CsvSource({
    "/contact, Kiln, true",
    "/de/Impressum.html, Kiln, true",
    "/find-us/index.php, Kiln, true",
    "/?page_id=7, Contact us – Kiln, true",
    "/stores/old-port/contact, Contact, false",
    "/cawangan/ipoh, Contact, false",
    "/old-port, Contact lenses | Kiln, false"
  })
  void aContactPageThatIsSubmittedOrImportedGivesWhatItWouldAsTheSitesOwn(
      String path, String title, boolean own) {
    for (String body : List.of(BRANCH + FOOTER, BRANCH)) {
      String page = "<!doctype html><title>" + title + "</title>" + body;
      site.file(path, Roles.DOCUMENT, page).file(path, own ? Roles.PAGE : Roles.LISTED, page);
      List<SourceResult> both = site.sources();

      assertThat(both.get(0).adjuncts()).isNotEmpty().isEqualTo(both.get(1).adjuncts());
      both.clear();
    }
  }

  @Test
  void aGermanPageHasItsNameInTheTitleAndItsPositionInTheMapsAttributes() {
    String page =
        """
        <html lang=de><title>Filiale Altona | Kiln</title>
        <header class='store-header'><h1>Öffnungszeiten</h1><p>Fischerweg 4, 22767 Hamburg</p></header>
        <p>Telefon: 040 38612345</p><p>Montag bis Freitag 8–19 Uhr</p>
        <div id=map data-lat="53.5461" data-lng="9.9410"></div>
        <footer>Kiln GmbH, Hauptstraße 1, 10827 Berlin</footer>""";

    List<ProfilePlace> places = placesWith(Roles.LOCATION, page);

    assertThat(places)
        .extracting(BranchPageTest::summary)
        .containsExactly("Filiale Altona|Fischerweg 4|+494038612345|Mo-Fr 08:00-19:00|53.5461");
    assertThat(places.get(0).getTimezone()).isEqualTo("Europe/Berlin");
  }

  @Test
  void nearbyBranchesKeepTheirOwnDetails() {
    String nearby = "<h2>Nearby stores</h2><p>5 Main Street, Saco, ME 04072</p>(207) 282-1199";

    assertThat(placesWith(Roles.LOCATION, BRANCH + nearby + FOOTER))
        .extracting(BranchPageTest::summary)
        .containsExactly(
            "Kiln Old Port|12 Wharf Street|+12077721142|Mo-Sa 07:00-18:00|43.6561",
            "null|5 Main Street|+12072821199|null|null");
  }

  @Test
  void aBranchFromAListItsOwnPageAndTwoSyntaxesIsOnePlace() {
    site.file(
        "/cafes",
        Roles.DOCUMENT,
        "<!doctype html><h1>Our stores</h1><p>12 Wharf St, Portland, ME</p>"
            + "<p>12 Wharf St, Portland, OR</p>"
            + FOOTER);
    String declared =
        jsonLd(
            "{'@type':'CafeOrCoffeeShop','name':'Kiln Old Port','telephone':'+1 207 772 1142',"
                + "'address':{'streetAddress':'12 Wharf Street','postalCode':'04101-2210'}}");
    String microdata =
        """
        <div itemscope itemtype="https://schema.org/Store"><meta itemprop=name content=Kiln>
        <div itemprop=geo itemscope itemtype="https://schema.org/GeoCoordinates">
        <meta itemprop=latitude content=43.6561><meta itemprop=longitude content=-70.2531></div></div>""";

    assertThat(placesWith(Roles.DOCUMENT, declared + microdata + ADDRESS + HOURS + FOOTER))
        .extracting(BranchPageTest::summary)
        .containsExactly(
            "Kiln Old Port|12 Wharf Street|+12077721142|Mo-Sa 07:00-18:00|43.6561",
            "null|12 Wharf St|null|null|null");
  }

  @Test
  void oneStreetUnderTwoPostalCodesOfATownIsTwoBranches() {
    site.file("/a", Roles.DOCUMENT, "<!doctype html><p>1 Main Street, Houston, TX 77002</p>");

    assertThat(placesWith(Roles.DOCUMENT, "<p>1 Main Street, Houston, TX 77025</p>")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Lindenweg 5a                 | Lindenweg 5B                  | 2
          Lindenweg 5a                 | Lindenweg 5A                  | 1
          Lindenweg 5a                 | Lindenweg 5                   | 1
          Avenida de América 5         | Avenida de Burgos 5           | 2
          200 N Main St                | 200 S Main St                 | 2
          12 North Street              | 12 South Street               | 2
          100 5th St                   | 100 5th Ave                   | 2
          100 Highway 6                | 100 Highway 61                | 2
          100 C Street NW              | 100 R Street NW               | 2
          5 rue Ste-Catherine          | 5 rue Ste-Anne                | 2
          5 rue Ste. Catherine         | 5 rue Sainte-Catherine        | 1
          P. O. Box 5                  | PO Box 5                      | 1
          Plaza Mayor 5                | Calle Mayor 5                 | 2
          Karl-Marx-Straße 5           | Karl-Liebknecht-Straße 5      | 2
          Rua 25 de Março, 100         | Rua 25 de Março, 200          | 2
          Centre Commercial Les Halles | Centre Commercial Rivoli      | 2
          Av. Diagonal 5               | Avenida Diagonal, 5 bajo      | 1
          200 N. Main St, Suite E      | 200 North Main Street #4      | 1
          200 Main St                  | 200 N Main St                 | 1
          5 Martin L King Blvd         | 5 Martin Luther King Jr Blvd  | 1
          12 Court St, Old Port        | Unit 3, 12-14 Court Street    | 1
          12 St Mary’s Rd              | 12 Saint Marys Road           | 1
          Av.Diagonal 5                | Avda. Diagonal 5                   | 1
          Hauptstr. 5                  | Hauptstraße 5-7               | 1
          5, bd Saint-Michel           | 5 boulevard St Michel         | 1
          Westfield Mall               | Westfield Shopping Centre     | 1
          """)
  void addressesAreOnePlaceUnlessTheyContradictEachOther(String one, String other, int count) {
    site.file("/a", Roles.LISTED, store(one, "28002", 40.44));

    assertThat(placesWith(Roles.LISTED, store(other, "28002", 40.44))).hasSize(count);
  }

  @Test
  void anAddressWithoutItsDirectionJoinsOnlyOneOfTwoBranches() {
    site.file("/a", Roles.LISTED, store("200 Main St", "28002", 40.44))
        .file("/b", Roles.LISTED, store("200 N Main St", "28002", 40.44));

    assertThat(placesWith(Roles.LISTED, store("200 S Main St", "28002", 40.44))).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"40.446, 1", "41.2, 2"})
  void withoutPostalCodesOneAddressInFarApartPositionsIsTwoBranches(double latitude, int count) {
    site.file("/a", Roles.LISTED, store("1 High Street", "", 40.444));

    assertThat(placesWith(Roles.LISTED, store("1 High Street", "", latitude))).hasSize(count);
  }

  @ParameterizedTest
  @CsvSource({
    "/stores/1, Organization, 2",
    "/stores/1/contact, Corporation, 2",
    "/stores/1, Bakery, 1",
    "/de/kontakt/, Organization, 1"
  })
  void aBranchsMapAndHoursAreNotThoseOfTheCompanyThatEveryPageDeclares(
      String path, String type, int count) {
    String declared =
        jsonLd(
            "{'@type':'%s','name':'Kiln','address':{'streetAddress':'900 Congress Street','postalCode':'02114'}}"
                .formatted(type));

    List<ProfilePlace> places =
        site.file(
                path,
                Roles.LISTED,
                "<!doctype html>" + declared + "<h1>Old Port</h1>" + HOURS + MAP + FILLER)
            .profile()
            .getPlaces();

    assertThat(places).hasSize(count);
    assertThat(places.get(count - 1).getLatitude()).isEqualTo(43.6561);
    assertThat(places.get(count - 1).getOpeningHours()).isEqualTo("Mo-Sa 07:00-18:00");
  }

  @ParameterizedTest
  @CsvSource({
    "kedja.se, +46 8 611 22 33, SE, Europe/Stockholm",
    "kedja.se, +47 22 33 44 55, , ",
    "kedja.com, +46 8 611 22 33, , "
  })
  void aPlaceIsInTheCountryThatItsPhoneAndTheDomainAgreeOn(
      String host, String phone, String country, String zone) {
    String page =
        jsonLd(
            "{'@type':'Store','name':'Kedja City','telephone':'%s','address':{'streetAddress':'Storgatan 5','postalCode':'114 51','addressLocality':'Stockholm'}}"
                .formatted(phone));

    ProfilePlace place =
        new TestSite(host)
            .file("/city", Roles.LISTED, "<!doctype html>" + page)
            .profile()
            .getPlaces()
            .get(0);

    assertThat(place.getCountry()).isEqualTo(country);
    assertThat(place.getTimezone()).isEqualTo(zone);
  }

  private static String store(String street, String postalCode, double latitude) {
    return "<!doctype html>"
        + jsonLd(
            """
            {'@type':'Store','name':'Kiln','geo':{'latitude':%s,'longitude':-3.67},
            'address':{'streetAddress':'%s','postalCode':'%s','addressLocality':'Newtown'}}"""
                .formatted(latitude, street, postalCode));
  }

  private List<ProfilePlace> placesWith(String role, String markup) {
    return site.file("/stores/1", role, "<!doctype html>" + markup).profile().getPlaces();
  }

  private static String summary(ProfilePlace place) {
    return "%s|%s|%s|%s|%s"
        .formatted(
            place.getName(),
            place.getAddress(),
            place.getPhone(),
            place.getOpeningHours(),
            place.getLatitude());
  }
}
