package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.sitemeta.cli.profile.TestSite.jsonLd;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.Identifier;
import org.sitemeta.schemas.Profile;

/** How what a site declares and what it shows are merged. */
class DeclaredProfileTest {
  @Test
  void whatIsDeclaredComesFirstAndOnePlaceIsOnePlace() {
    Profile profile =
        profileOf(
            PlainPageProfileTest.POTTERY
                + jsonLd(
                    """
        {'@type':'HomeGoodsStore','name':'Kiln Studio','legalName':'Kiln Studio Inc.','telephone':'+1 207 555 0100','logo':'/logo.png','vatID':'GB 123 4567 89',
         'sameAs':['https://www.wikidata.org/wiki/Q42','https://www.facebook.com/KilnWheel/'],
         'address':{'streetAddress':'12 Weir Ln.','addressLocality':'Portland','postalCode':'04101','addressCountry':'USA'}}"""));

    assertThat(profile.getName()).isEqualTo("Kiln Studio");
    assertThat(profile.getLegalName()).isEqualTo("Kiln Studio Inc.");
    assertThat(profile.getLogo()).isEqualTo("https://kiln.test/logo.png");
    assertThat(profile.getPhones()).containsExactly("+12075550100", "+12075550142");
    assertThat(profile.getSocials()).extracting("network").containsExactly("facebook", "instagram");
    assertThat(profile.getCategories())
        .containsExactly(new Category("schema.org", "HomeGoodsStore", "Home goods store"));
    assertThat(profile.getIdentifiers())
        .containsExactly(new Identifier("vat", "GB123456789"), new Identifier("wikidata", "Q42"));
    assertThat(profile.getPlaces())
        .extracting("address", "region", "latitude")
        .containsExactly(tuple("12 Weir Ln.", "ME", 43.6591));
    assertThat(profile.getEvidence())
        .contains(new Evidence("name", "Kiln Studio", "json-ld", "https://kiln.test/"));
  }

  @ParameterizedTest
  @CsvSource({
    "My Site, 12 Weir Lane, 1",
    "My Site 2, 12 Weir Lane, 1",
    "My Site, 500 Terry Francine Street, 0"
  })
  void aBusinessUnderABuildersDefaultNameKeepsItsDetails(String name, String street, int places) {
    String json =
        """
        {'@type':'LocalBusiness','name':'%s','url':'https://www.kiln.test','telephone':'+12075550142',
         'address':{'streetAddress':'%s','addressLocality':'Portland'}}"""
            .formatted(name, street);
    Profile profile = profileOf("<title>Kiln</title>" + jsonLd(json));

    assertThat(profile.getName()).isEqualTo("Kiln");
    assertThat(profile.getPhones()).containsExactly("+12075550142");
    assertThat(profile.getPlaces()).hasSize(places).extracting("name").doesNotContain(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'@type':'Organization','name':'Pixel Loft','url':'https://pixelloft.test/',DETAILS}",
        "{'@type':'LocalBusiness','name':'Your Company',DETAILS}",
        "{'@type':'LocalBusiness','name':'Your Company','url':'https://kiln.test/',DETAILS}",
        "{'@type':'LocalBusiness','name':'My Site',DETAILS}",
        "{'@type':'Event','name':'Fair','location':{'@type':'Restaurant','name':'Town Hall',DETAILS}}",
        "{'@type':'Event','name':'Fair','location':{'@type':'Museum','name':'Town Hall',DETAILS}}",
        "{'@graph':[{'@type':'Event','name':'Fair','location':{'@id':'#hall'}},{'@type':'Museum','@id':'#hall','name':'Town Hall',DETAILS}]}",
        "{'@type':'Article','headline':'Pots','author':{'@type':'Organization','name':'Wire News',DETAILS}}",
        "{'@type':'ItemList','itemListElement':[{'@type':'ListItem','item':{'@type':'Bakery','name':'Rye House','url':'/firms/rye',DETAILS}}]}"
      })
  void anotherPartysDetailsFillNothing(String json) {
    String details =
        "'telephone':'+12075550177','address':{'streetAddress':'9 Far Road','postalCode':'04102'}";
    Profile profile = profileOf("<title>Kiln</title>" + jsonLd(json.replace("DETAILS", details)));

    assertThat(profile.getName()).isEqualTo("Kiln");
    assertThat(profile.getPhones()).isEmpty();
    assertThat(profile.getPlaces()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '@type':['Museum','LocalBusiness'],'name':'Kiln'  | Museum
          '@type':['Aquarium','Organization'],'name':'Kiln' | Aquarium
          '@type':'Museum','name':'Kiln Museum'             | Museum
          '@type':'Zoo','name':'Wild Acres','url':'/'       | Zoo
          """)
  void aCivicStructureThatIsTheSitesOwnGivesItsCategoryAndPlace(String declared, String type) {
    Profile profile =
        profileOf(
            "<title>Kiln</title>"
                + jsonLd(
                    "{%s,'address':{'streetAddress':'12 Weir Lane','postalCode':'04101'}}"
                        .formatted(declared)));

    assertThat(profile.getCategories()).containsExactly(new Category("schema.org", type, type));
    assertThat(profile.getPlaces()).extracting("address").containsExactly("12 Weir Lane");
  }

  @Test
  void aMuseumsDepartmentIsItsBranch() {
    Profile profile =
        profileOf(
            jsonLd(
                """
        {'@type':'Museum','name':'Kiln','department':
          {'@type':'Store','name':'Gift Barn','address':{'streetAddress':'1 Pier Road','postalCode':'04102'}}}"""));

    assertThat(profile.getPlaces()).extracting("name").containsExactly("Gift Barn");
  }

  @Test
  void branchesArePlacesAfterTheHeadOfficeAndOnlyAHundredAreListed() {
    String branches =
        IntStream.range(0, 120)
            .mapToObj(
                n ->
                    "{'@type':'Store','name':'Shop %d','telephone':'+12075550%03d','address':{'streetAddress':'%d Pier Road','postalCode':'04102'}}"
                        .formatted(n, n + 100, n + 1))
            .collect(Collectors.joining(","));
    Profile profile =
        profileOf(
            jsonLd(
                "{'@type':'Organization','name':'Kiln','address':{'streetAddress':'12 Weir Lane','postalCode':'04101'},'department':["
                    + branches
                    + "]}"));

    assertThat(profile.getName()).isEqualTo("Kiln");
    assertThat(profile.getPlaceCount()).isEqualTo(121);
    assertThat(profile.getPlaces()).hasSize(100);
    assertThat(profile.getPlaces().get(0).getAddress()).isEqualTo("12 Weir Lane");
    assertThat(profile.getPlaces().subList(1, 100))
        .allMatch(place -> place.getName().startsWith("Shop ") && place.getPhone() != null);
  }

  @Test
  void aChainsShopsComeAfterTheAddressThatThePageShowsAndKeepTheirPhones() {
    String shop =
        "{'@type':'Store','name':'%s','url':'/shops/%2$d','telephone':'+1207555010%2$d','address':{'streetAddress':'%2$d Pier Road','postalCode':'04102'}}";
    Profile profile =
        profileOf(
            PlainPageProfileTest.POTTERY
                + jsonLd(shop.formatted("Kiln North", 1))
                + jsonLd(shop.formatted("Kiln South", 2))
                + jsonLd(shop.formatted("Clay Barn", 3)));

    assertThat(profile.getName()).isEqualTo("Kiln & Wheel");
    assertThat(profile.getPhones()).containsExactly("+12075550142");
    assertThat(profile.getPlaces())
        .hasSize(4)
        .first()
        .extracting("address")
        .isEqualTo("12 Weir Lane");
  }

  @Test
  void anSmbmetaFileAloneGivesAFullProfile() {
    Profile profile =
        new TestSite("kiln.test")
            .homeOutcome("absent", "http-404")
            .file(
                "/smbmeta.xml",
                Roles.SMBMETA,
                """
        <smbmeta version="0.9" xmlns="http://www.smbmeta.org/namespace/v0.9"><business domain="kiln.test">
          <name>Kiln &amp; Wheel</name><description language="en-gb">Stoneware</description>
          <type naics="327110">Pottery</type><websiteDomain>kiln.test</websiteDomain>
          <link type="contact" href="mailto:desk@kiln.test">Write</link>
          <location country="gb" postalCode="YO1 7HH"><address>2 Clay Lane, York</address>
            <hours day="mon-fri" open="0930" close="1700" timezone="local"/></location>
        </business></smbmeta>""")
            .profile();

    assertThat(profile)
        .extracting("state", "name", "description", "language", "country")
        .containsExactly("ok", "Kiln & Wheel", "Stoneware", "en-GB", "GB");
    assertThat(profile.getEmails()).containsExactly("desk@kiln.test");
    assertThat(profile.getCategories()).containsExactly(new Category("naics", "327110", "Pottery"));
    assertThat(profile.getPlaces())
        .extracting("address", "locality", "openingHours")
        .containsExactly(tuple("2 Clay Lane", "York", "Mo-Fr 09:30-17:00"));
  }

  @Test
  void aSiteIdxFileAloneGivesAFullProfile() {
    Profile profile =
        new TestSite("kiln.test")
            .homeOutcome("failed", "http-403")
            .file(
                "/site.idx",
                Roles.SITE_IDX,
                """
        Name: www.kiln.test
        Organization: Kiln & Wheel
        Postal-Address: 12 Weir Lane, Portland, ME 04101
        Telephone: +1 207 555 0142
        Electronic-address: desk@kiln.test
        Description: Stoneware
        """)
            .profile();

    assertThat(profile)
        .extracting("state", "name", "description", "phones", "emails")
        .containsExactly(
            "ok", "Kiln & Wheel", "Stoneware", List.of("+12075550142"), List.of("desk@kiln.test"));
    assertThat(profile.getPlaces())
        .extracting("address", "postalCode")
        .containsExactly(tuple("12 Weir Lane", "04101"));
  }

  @Test
  void theOrderOfSourcesAndAdjunctsDoesNotCount() {
    TestSite site =
        new TestSite("kiln.test")
            .home(
                PlainPageProfileTest.POTTERY
                    + jsonLd("{'@type':'Store','name':'Kiln','telephone':'+12075550100'}")
                    + jsonLd("{'@type':'Organization','name':'Kiln','telephone':'+12075550101'}"))
            .page("/about", "<p>Call (207) 555-0150</p>")
            .page("/contact", "<p>Call (207) 555-0151</p>");
    Profile first = site.profile();
    site.sources()
        .replaceAll(
            each -> {
              List<Adjunct> reversed = new ArrayList<>(each.adjuncts());
              Collections.reverse(reversed);
              return new SourceResult(
                  each.url(),
                  each.finalUrl(),
                  each.role(),
                  each.outcome(),
                  each.reason(),
                  reversed);
            });
    Collections.reverse(site.sources());

    assertThat(site.profile()).isEqualTo(first);
  }
}
