package org.sitemeta.parser.html.schemaorg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.hours;
import static org.sitemeta.parser.html.Pages.jsonLd;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.script;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.html.Pages;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Place;

class PlacesTest {
  private static final String ADDRESS = "{'streetAddress':'3 Quay Lane','addressLocality':'Leith'}";
  private static final String GEO = "{'latitude':55.5,'longitude':-3.25}";
  private static final String HOURS = "'openingHours':'Mo 09:00-17:00'";
  private static final List<Hours> MONDAY = List.of(new Hours("mon", "09:00", "17:00", null));
  private static final Place WHOLE =
      new Place("3 Quay Lane", "Leith", null, null, null, 55.5, -3.25, MONDAY);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'address':%1$s,'location':{'geo':%2$s},%3$s",
        "'geo':%2$s,'location':{'address':%1$s},%3$s",
        "'address':%1$s,'location':{'address':%1$s,'geo':%2$s,%3$s}",
        "'location':[%1$s,{'geo':%2$s}],%3$s",
        "'address':'3 Quay Lane, Leith','geo':%2$s,'location':{'address':%1$s},%3$s",
        "'address':[%1$s,%1$s],'geo':%2$s,'location':'Leith',%3$s",
        "'address':%1$s,'geo':%2$s,%3$s,'department':{'address':%1$s,'openingHours':'Tu 9-12'}",
        "'address':%1$s,'geo':{'@type':'GeoCircle','geoMidpoint':%2$s,'geoRadius':50},%3$s",
        "'address':%1$s,'geo':{'@type':'GeoShape','circle':'55.5 -3.25 50'},%3$s",
        "'address':%1$s,'geo':{'latitude':'55°30′N','longitude':'3°15′W'},%3$s",
        "'geo':{'latitude':55.5,'longitude':-3.25,'address':%1$s},%3$s",
        "'address':%1$s,'hasMap':'https://maps.apple.com/?ll=55.5,-3.25',%3$s",
        "'address':%1$s,'hasMap':{'@type':'Map','url':'https://osm.org/?mlat=55.5&mlon=-3.25'},%3$s",
        "'address':%1$s,'geo':%2$s,'hasMap':'https://maps.apple.com/?ll=50.5,1.5',%3$s"
      })
  void whatDescribesOneSpotIsOnePlace(String properties) {
    Adjunct shop = shop(properties.formatted(ADDRESS, GEO, HOURS)).adjuncts().get(0);

    assertThat(shop.getPlaces()).containsExactly(WHOLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'address':%1$s,'location':{'address':{'streetAddress':'5 Quay Lane'}}",
        "'address':%1$s,'location':{'address':{'addressLocality':'Perth'}}",
        "'address':%1$s,'geo':%2$s,'location':{'geo':{'latitude':56.4,'longitude':-3.4}}",
        "'address':%1$s,'location':{'streetAddress':'3 Quay Lane','addressLocality':'Perth'}"
      })
  void twoSpotsStayTwoPlaces(String properties) {
    assertThat(shop(properties.formatted(ADDRESS, GEO)).only().getPlaces()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p itemscope itemtype=https://schema.org/Store><a itemprop=address",
        "<p itemscope itemtype=https://schema.org/Store><a itemprop=address itemscope",
        "<p vocab=https://schema.org/ typeof=Store><a property=address"
      })
  void anAddressInALinkIsItsTextAtThePositionOfItsMap(String start) {
    Adjunct shop =
        read(start + " href='https://maps.google.com/?q=55.5,-3.25'>3 Quay Lane, Leith</a>").only();

    assertThat(shop.getPlaces())
        .containsExactly(
            new Place("3 Quay Lane, Leith", null, null, null, null, 55.5, -3.25, List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"id=at", "itemid=#at"})
  void aMicrodataLinkMayLeadToAnAddressInThePage(String name) {
    Pages.Read page =
        read(
            "<div itemscope itemtype=https://schema.org/Store><link itemprop=address href=#at></div>"
                + "<div %s itemscope itemtype=https://schema.org/PostalAddress>".formatted(name)
                + "<a itemprop=streetAddress href=/map>3 Quay Lane,</a></div>");

    assertThat(page.adjuncts().get(0).getPlaces())
        .extracting(Place::getAddress)
        .containsExactly("3 Quay Lane");
  }

  @ParameterizedTest
  @CsvSource({"Vereinigtes Königreich, GB", "uk, GB", "U.S.A., US", "NLD, NL", "Narnia, Narnia"})
  void aCountryIsItsCodeInThePlaceAndTheFacet(String written, String country) {
    Adjunct shop = jsonLd("{'address':{'postalCode':'1234','addressCountry':'" + written + "'}}");

    assertThat(shop.getPlaces().get(0).getCountry()).isEqualTo(country);
    assertThat(shop.getFacets()).contains(new Facet("location", List.of(country, "1234")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'dayOfWeek':'Tuesday','validFrom':'2021-12-20','validThrough':'2022-01-03' | hours-dated
          'dayOfWeek':'Tuesday','validThrough':'2999-01-03'                          | hours-dated
          'validFrom':'2021-12-24'                                                   | hours-dated
          'dayOfWeek':''                                                             | hours-unreadable
          'dayOfWeek':[]                                                             | hours-unreadable
          'dayOfWeek':'Someday'                                                      | hours-unreadable
          """)
  void datedHoursAndHoursWithoutDaysAreNeverWeekly(String properties, String code) {
    String other = "{'opens':'11:00','closes':'14:00'," + properties + "}";
    String monday = "{'dayOfWeek':'Montag','opens':'9:00 AM','closes':'5 PM'}";
    Pages.Read alone = shop("'openingHoursSpecification':" + other);

    assertThat(alone.only().getPlaces()).isEmpty();
    assertThat(alone.codes()).containsExactly(code);
    assertThat(hours(shop("'openingHoursSpecification':[" + other + "," + monday + "]").only()))
        .isEqualTo("mon 09:00-17:00");
  }

  @Test
  void hoursInAnObjectOfTheSitesOwnMakingAreReported() {
    assertThat(shop("'openingHours':{'Monday':'9-17'}").codes())
        .containsExactly("hours-unreadable");
  }

  @Test
  void theValuesOfOpeningHoursAreReadTogether() {
    Pages.Read page = shop("'openingHours':['Sa ','Mo 9-5<br>Tu by appointment','Su 00:00-00:00']");

    assertThat(hours(page.only())).isEqualTo("mon 09:00-17:00");
    assertThat(page.codes()).containsExactly("hours-unreadable");
  }

  @Test
  void openGraphsHoursAreGroupedByTheOrderOfTheirElements() {
    StringBuilder metas = new StringBuilder("<meta property=og:title content=Crumb>");
    for (String day : List.of("monday 09:00 17:00", "tuesday 09:00 12:00", "friday 10:00 17:00")) {
      metas.append(
          """
          <meta property=business:hours:day content=%s>
          <meta property=business:hours:start content=%s>
          <meta property=business:hours:end content=%s>
          """
              .formatted((Object[]) day.split(" ", -1)));
    }

    assertThat(hours(read(metas.toString()).only()))
        .isEqualTo("mon 09:00-17:00, tue 09:00-12:00, fri 10:00-17:00");
  }

  private static Pages.Read shop(String properties) {
    return read(script("{'@type':'Store'," + properties + "}"));
  }
}
