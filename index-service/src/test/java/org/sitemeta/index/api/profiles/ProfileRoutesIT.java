package org.sitemeta.index.api.profiles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sitemeta.index.api.profiles.StoredProfiles.profile;
import static org.sitemeta.index.api.profiles.StoredProfiles.put;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

class ProfileRoutesIT {
  private static final String ODD_REFERENCE = "a\"b\\c,{d}'";
  private final StoredIndex index = StoredProfiles.emptyIndex();

  @BeforeEach
  void storeThreeProfiles() {
    ProfilePlace place =
        ProfilePlace.newBuilder()
            .setAddress("1 Mill St")
            .setLocality("Portland")
            .setPostalCode("04101")
            .setLatitude(43.5)
            .setLongitude(-70.25)
            .setPhone("+12075550199")
            .build();
    put(
        index,
        profile("mill.test")
            .setName("Millrace Bakery")
            .setCountry("US")
            .setReferences(List.of("crm-1", ODD_REFERENCE))
            .setPhones(List.of("+12075550142"))
            .setEmails(List.of("info@mill.test"))
            .setSocials(List.of(new SocialProfile("facebook", "https://www.facebook.com/mill")))
            .setCategories(List.of(new Category("naics", "311811", "Retail Bakeries")))
            .setPlaces(List.of(place))
            .setPlaceCount(1),
        profile("xn--bcher-kva.test")
            .setName("Bücher Straße")
            .setDescription("Books\0 beside the bakery")
            .setCountry("GB")
            .setPhones(List.of("+442079460000"))
            .setCategories(List.of(new Category("schema.org", "BookStore", "Book store"))),
        profile("a-parked.test").setState("parked").setDescription("bakery for sale"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "xn--bcher-kva.test",
        "WWW.B%C3%BCcher.test.",
        "https%3A%2F%2Fwww.xn--bcher-kva.test%2Fabout%3Fa%3D1",
        "https://www.xn--bcher-kva.test/",
        "http://xn--bcher-kva.test/about/us.html?utm_source=x"
      })
  void anySpellingOfASiteOrAUrlOfItGivesItsProfile(String spelling) {
    assertThat(index.json("/v1/profiles/" + spelling).get("name").asText())
        .isEqualTo("Bücher Straße");
  }

  @Test
  void aShortPrefixRanksTheWordItselfFirstThenNamesThenOtherText() {
    put(
        index,
        profile("a.test").setDescription("Oxford"),
        profile("b.test").setName("Oxen").setDescription("Oxford"),
        profile("c.test").setName("Oxen").setDescription("An ox"),
        profile("d.test").setName("Ox Inn"),
        profile("e.test").setName("Box"));
    assertThat(sites("q=ox&limit=1")).containsExactly("d.test", "c.test", "b.test", "a.test");
  }

  @ParameterizedTest
  @CsvSource({
    "https://www.mühle.test/, xn--mhle-0ra.test",
    "mühle.test/über-uns, xn--mhle-0ra.test",
    "faß.test, xn--fa-hia.test",
    "株式会社山田, a.test",
    "서울 식당, b.test",
    "engineering, c.test",
    "consultants, c.test"
  })
  void aProfileIsFoundByItsSiteNameOrCodeInAnotherSpelling(String query, String site) {
    put(
        index,
        profile("xn--mhle-0ra.test"),
        profile("xn--fa-hia.test"),
        profile("a.test").setName("株式会社 山田"),
        profile("b.test").setName("서울식당"),
        profile("c.test").setCategories(List.of(new Category("naics", "541330", "Consultants"))));
    assertThat(sites("q=" + URLEncoder.encode(query, UTF_8))).containsExactly(site);
  }

  @Test
  void aSubdomainIsAnotherSite() {
    assertThat(index.json("/v1/profiles/shop.mill.test", 404).get("detail").asText())
        .startsWith("shop.mill.test has no profile");
    index.json("/v1/profiles/shop.mill.test/history", 404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          q=                                | a-parked mill xn--bcher-kva
          q=bakery                          | mill a-parked xn--bcher-kva
          q=bucher+STRASSE                  | xn--bcher-kva
          q=bakery+portland                 | mill
          q=bakery&state=ok                 | mill xn--bcher-kva
          q=bakeries                        | mill a-parked xn--bcher-kva
          q=ba                              | mill a-parked xn--bcher-kva
          q=bak                             | mill a-parked xn--bcher-kva
          q=bakery+po                       | mill
          q=sale+pa                         | a-parked
          q=for                             | a-parked
          q=be+bakery                       | ''
          q=b                               | ''
          q=millr                           | mill
          q=mill+race+bakery                | mill
          q=https://www.mill.test/about     | mill
          q=mill.test/about                 | mill
          q=mill.test:8443?from=mail        | mill
          q=bakery/sale                     | a-parked
          q=https://www.b%C3%BCcher.test/   | xn--bcher-kva
          q=xn--bcher-kva.test/about        | xn--bcher-kva
          q=Info@Mill.test                  | mill
          q=(207)+555-0142                  | mill
          q=1-207-555-0199+ext.+12          | mill
          q=tel:%2B44-020-7946-0000         | xn--bcher-kva
          q=011+44+20+7946+0000             | xn--bcher-kva
          q=020%2F7946.0000&country=US      | ''
          q=bookshops                       | xn--bcher-kva
          category=bakeries                 | mill
          category=Retail+Bakeries          | mill
          category=stores                   | xn--bcher-kva
          category=451211                   | xn--bcher-kva
          q=!!!                             | ''
          reference=crm-1                   | mill
          reference=CRM-1                   | ''
          reference=a%22b%5Cc,%7Bd%7D%27    | mill
          state=parked,blocked              | a-parked
          country=us&country=GB             | mill xn--bcher-kva
          category=bookstore                | xn--bcher-kva
          category=Book+Store               | xn--bcher-kva
          category=naics:3118               | mill
          category=31&country=GB            | ''
          has=phone                         | mill xn--bcher-kva
          has=phones&has=email              | mill
          has=postal_code,facebook          | mill
          has=logo                          | ''
          phone=%2B12075550142              | mill
          phone=+12075550142                | mill
          phone=(207)+555-0199              | mill
          phone=020+7946+0000               | xn--bcher-kva
          phone=%2B44+(0)20+7946+0000       | xn--bcher-kva
          phone=%2B2075550142               | ''
          email=INFO@mill.test              | mill
          """)
  void filtersKeepTheProfilesThatPassAllOfThem(String query, String sites) {
    assertThat(String.join(" ", sites(query + "&limit=1")).replace(".test", "")).isEqualTo(sites);
  }

  @ParameterizedTest
  @CsvSource({
    "profiles?name=mill, name",
    "profiles?state=done, state",
    "profiles?country=Atlantis, country",
    "profiles?has=fun, has",
    "profiles?phone=none, phone",
    "profiles?limit=0, limit",
    "profiles?cursor=MTph, cursor",
    "profiles?q=a&q=b, q",
    "profiles/mill.test?fields=name, fields",
    "profiles/mill.test/history?cursor=cDE, cursor",
    "changes?since=yesterday, since",
    "changes?since=2030-02-30, since",
    "changes?field=headline, field",
    "changes?cursor=djE, cursor"
  })
  void aWrongParameterIsRefusedByName(String route, String name) {
    assertThat(index.json("/v1/" + route, 400).get("detail").asText()).contains(name);
  }

  @Test
  void theProfileOfThatVeryNameLeadsAndExactMatchesComeBeforeOtherForms() {
    put(
        index,
        profile("a.test").setDescription("Roses"),
        profile("b.test").setName("Rosemary"),
        profile("c.test").setDescription("A rose"),
        profile("d.test").setName("Rose and Crown"),
        profile("e.test").setName("Rose"));

    assertThat(sites("q=rose&limit=1"))
        .containsExactly("e.test", "d.test", "c.test", "b.test", "a.test");
  }

  @Test
  void pagesGiveEveryMatchOnceWhetherMatchesAreDenseOrSparse() {
    List<String> all = IntStream.range(1000, 1600).mapToObj(n -> "s" + n + ".test").toList();
    List<String> german = all.stream().filter(s -> s.matches("s(100.|..99|159.).test")).toList();
    put(
        index,
        all.stream().map(s -> profile(s).setCountry(german.contains(s) ? "DE" : "FR")).toList());

    assertThat(sites("country=DE&limit=3")).isEqualTo(german);
    assertThat(sites("country=DE,FR&limit=250")).isEqualTo(all);
  }

  @Test
  void theViewHasTypedColumnsAndCannotBeWritten() {
    List<Object> row =
        index
            .database()
            .request(
                connection ->
                    Sql.one(
                        connection,
                        """
                        select phone, postal_code, latitude, place_count, "references"[2], facebook
                        from profiles where 'crm-1' = any ("references") and changed_at <= now()""",
                        each -> {
                          List<Object> cells = new ArrayList<>();
                          for (int i = 1; i <= 6; i++) {
                            cells.add(each.getObject(i));
                          }
                          return cells;
                        }));

    assertThat(row)
        .containsExactly(
            "+12075550142", "04101", 43.5, 1, ODD_REFERENCE, "https://www.facebook.com/mill");
    assertThatThrownBy(() -> index.database().request(c -> Sql.update(c, "delete from profiles")))
        .hasMessageContaining("cannot delete from view");
  }

  private List<String> sites(String query) {
    List<String> sites = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = index.json("/v1/profiles?" + query + "&cursor=" + cursor);
      sites.addAll(page.get("items").findValuesAsText("site"));
      cursor = page.get("next").textValue();
    }
    return sites;
  }
}
