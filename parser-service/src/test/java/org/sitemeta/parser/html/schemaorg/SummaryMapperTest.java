package org.sitemeta.parser.html.schemaorg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.html.Pages.jsonLd;
import static org.sitemeta.parser.html.Pages.read;
import static org.sitemeta.parser.html.Pages.script;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.html.Pages;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Place;

class SummaryMapperTest {

  @Test
  void aBusinessFillsTheFieldsThatSmbmetaFills() {
    Adjunct bakery =
        jsonLd(
            """
            {'@type':'Bakery','name':' Crumb \\n & Co','description':'<p>Rye <b>daily</b></p>',
             'url':'/','naics':'311811','telephone':'+44 131 496 0000','email':'mailto:hi@shop.test',
             'sameAs':['https://social.test/crumb',''],
             'contactPoint':{'contactType':'sales','telephone':'+44 131 496 0001'},
             'address':{'streetAddress':'3 Quay Lane','addressLocality':'Leith','addressRegion':'Lothian',
                        'postalCode':'EH6 6AA','addressCountry':{'@type':'Country','name':'gb'}},
             'geo':{'latitude':'55,97','longitude':-3.17},
             'openingHoursSpecification':{'dayOfWeek':['https://schema.org/Sunday','Monday'],
                                          'opens':'07:30:00','closes':'14:00'}}
            """);

    assertThat(bakery.getKind()).isEqualTo("business");
    assertThat(bakery.getTitle()).isEqualTo("Crumb & Co");
    assertThat(bakery.getDescription()).isEqualTo("Rye daily");
    assertThat(bakery.getSubject()).isEqualTo("https://shop.test/");
    List<Hours> hours =
        List.of(new Hours("mon", "07:30", "14:00", null), new Hours("sun", "07:30", "14:00", null));
    assertThat(bakery.getPlaces())
        .containsExactly(
            new Place("3 Quay Lane", "Leith", "Lothian", "EH6 6AA", "GB", 55.97, -3.17, hours));
    assertThat(bakery.getContacts())
        .containsExactly(
            new Contact("contact", null, "hi@shop.test", "+44 131 496 0000", null),
            new Contact("sales", null, null, "+44 131 496 0001", null));
    assertThat(bakery.getLinks()).contains(new Link("sameAs", "https://social.test/crumb", null));
    assertThat(bakery.getFacets())
        .contains(
            new Facet(
                "type",
                List.of("Thing", "Organization", "LocalBusiness", "FoodEstablishment", "Bakery")),
            new Facet("naics", List.of("31", "311", "3118", "31181", "311811")),
            new Facet("location", List.of("GB", "EH6 6AA")));
  }

  @ParameterizedTest
  @CsvSource({
    "Organization, business",
    "Dentist, business",
    "CollegeOrUniversity, business",
    "localbusiness, business",
    "schema:NGO, business",
    "WebSite, site",
    "ContactPage, page",
    "BlogPosting, page",
    "Person, thing",
    "Place, thing",
    "Unheard, thing"
  })
  void theKindFollowsTheHierarchy(String type, String kind) {
    assertThat(jsonLd("{'@type':'" + type + "','name':'x'}").getKind()).isEqualTo(kind);
  }

  @Test
  void anArticleHasItsHeadlineDatesAndAuthors() {
    Adjunct article =
        jsonLd(
            """
            {'@type':'NewsArticle','headline':'Ovens','inLanguage':'en-GB','keywords':'rye, oat',
             'datePublished':'2024-03-01','dateModified':'2024-03-02T10:00:00+01:00',
             'author':[{'name':'The desk','url':'/desk'},'A guest'],'mainEntityOfPage':'/ovens'}
            """);

    assertThat(article.getTitle()).isEqualTo("Ovens");
    assertThat(article.getSubject()).isEqualTo("https://shop.test/ovens");
    assertThat(article.getLanguage()).isEqualTo("en-GB");
    assertThat(article.getPublishedAt()).isEqualTo(Instant.parse("2024-03-01T00:00:00Z"));
    assertThat(article.getUpdatedAt()).isEqualTo(Instant.parse("2024-03-02T09:00:00Z"));
    assertThat(article.getFacets()).contains(new Facet("keyword", List.of("oat")));
    assertThat(article.getContacts())
        .containsExactly(
            new Contact("author", "The desk", null, null, "https://shop.test/desk"),
            new Contact("author", "A guest", null, null, null));
  }

  @Test
  void eachLocationIsAPlaceWithItsOwnHours() {
    Adjunct chain =
        read(script(
                """
            {'@type':'Organization','address':'1 Head Office Road','location':[
              {'@type':'Store','address':{'addressLocality':'Leith'},'openingHours':'Sa 9-5'},
              {'@type':'PostalAddress','addressLocality':'Perth'}]}
            """))
            .adjuncts()
            .get(0);

    assertThat(chain.getPlaces())
        .extracting(Place::getLocality)
        .containsExactly(null, "Leith", "Perth");
    assertThat(chain.getPlaces())
        .extracting(place -> place.getHours().size())
        .containsExactly(0, 1, 0);
    assertThat(chain.getPlaces().get(0).getAddress()).isEqualTo("1 Head Office Road");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mo-Tu 09:00-17:30                 | mon 09:00-17:30, tue 09:00-17:30
          Tu,Th 16:00-20:00                 | tue 16:00-20:00, thu 16:00-20:00
          Su-Mo 21:00-02:00                 | mon 21:00-02:00, sun 21:00-02:00
          Fr 9:00-12:00,14:00-18:00; Sa off | fri 09:00-12:00, fri 14:00-18:00
          Mo 08:00-12:00, Sa 10:00-11:00    | mon 08:00-12:00, sat 10:00-11:00
          Saturday: 9am – 1:30 p.m.         | sat 09:00-13:30
          Sun 1-5pm                         | sun 13:00-17:00
          We                                | wed 00:00-24:00
          """)
  void openingHoursAreReadAsPeopleWriteThem(String text, String expected) {
    Adjunct shop = jsonLd("{'@type':'Store','openingHours':'" + text + "'}");

    assertThat(Pages.hours(shop)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Mo-Su 9-5 in summer", "by appointment", "Mo 09:00-29:00"})
  void hoursThatAreNotUnderstoodAreNeverGuessed(String text) {
    Pages.Read page = read(script("{'@type':'Store','openingHours':'" + text + "'}"));

    assertThat(page.only().getPlaces()).isEmpty();
    assertThat(page.codes()).containsExactly("hours-unreadable");
    assertThat(Pages.said(page.only())).contains("openingHours " + text);
  }

  @Test
  void anImpossiblePositionOrDateIsNullWithAWarning() {
    Pages.Read page =
        read(script("{'@type':'Store','dateModified':'soon','geo':{'latitude':95,'longitude':1}}"));

    assertThat(page.only().getPlaces()).isEmpty();
    assertThat(page.only().getUpdatedAt()).isNull();
    assertThat(page.codes()).hasSize(2).contains("position-unreadable");
  }
}
