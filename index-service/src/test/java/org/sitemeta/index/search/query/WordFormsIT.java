package org.sitemeta.index.search.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;
import static org.sitemeta.index.search.query.StoredIndex.encoded;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;

class WordFormsIT {
  private final StoredIndex index = StoredIndex.empty();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bakeries        | en
          bak             | en
          bakeries corner | en
          corner bak      | en
          bak corner      | ''
          b               | ''
          bäckerei ecke   | de
          haus ecke       | de
          hauser          | de en
          gifted          | en
          gift            | de en
          041             | de
          """)
  void aWordIsFoundByItsStemInTheTextsLanguageAndTheLastByItsStart(String query, String ids) {
    index.put(
        adjunct("en").setTitle("Corner Bakery").setDescription("A gift from Hauser, Ecke"),
        adjunct("de")
            .setLanguage("de")
            .setTitle("Laden")
            .setDescription("Häuser, Gift, 04109 Ecke: Baeckereien"));
    assertThat(String.join(" ", index.ids("q=" + encoded(query)).stream().sorted().toList()))
        .isEqualTo(ids);
  }

  @Test
  void aWordWithAnApostropheAlsoFindsItsSpellingWithout() {
    index.put(
        adjunct("a").setTitle("Joes Pizza"),
        adjunct("b").setTitle("Joe's Pizza"),
        adjunct("c").setTitle("Joe Pizza"));
    for (String query : List.of("joe's pizza", "pizza Joe’s")) {
      assertThat(index.ids("q=" + encoded(query))).containsExactly("b", "a");
    }
  }

  @Test
  void exactMatchesComeFirstThenWholeWordsAndTitles() {
    index.put(
        adjunct("a").setTitle("Mill").setDescription("cartography"),
        adjunct("b").setTitle("Mill").setDescription("carts"),
        adjunct("c").setTitle("Cartography"),
        adjunct("d").setTitle("Carts and wheels"),
        adjunct("e").setTitle("Carts"),
        adjunct("f").setTitle("Mill").setDescription("cart"),
        adjunct("g").setTitle("Car"));
    assertThat(index.ids("q=cart&limit=2")).containsExactly("f", "e", "d", "c", "b", "a");
    assertThat(index.json("/v1/facets?q=cart").get("counted").asInt()).isEqualTo(6);
    assertThat(new String(index.get("/v1/export?q=cart").body(), UTF_8).lines()).hasSize(6);
  }

  @Test
  void thousandsOfCompletionsAllComeOnceAfterTheExactMatches() {
    var all = new ArrayList<Adjunct.Builder>();
    for (int i = 0; i < 1_500; i++) {
      all.add(adjunct("text" + i).setTitle("Shop").setDescription("tele" + i));
      all.add(adjunct("title" + i).setTitle("Tele" + i));
    }
    all.add(adjunct("exact").setDescription("tele"));
    index.put(all);
    List<String> found = index.ids("q=tele&limit=1000");
    assertThat(found).hasSize(all.size()).doesNotHaveDuplicates().startsWith("exact");
    assertThat(found.subList(1, 1_501)).allMatch(id -> id.startsWith("title"));
  }

  @Test
  void anEditBetweenExactAndInexactNeitherSkipsNorRepeatsAnAdjunct() {
    index.put(
        adjunct("a").setTitle("Loom"),
        adjunct("b").setTitle("Loom"),
        adjunct("c").setTitle("Looms"));
    List<String> found =
        index.ids(
            "q=loom&limit=1",
            page ->
                index.put(
                    adjunct("a").setTitle("Looms"),
                    adjunct("b").setTitle("Looms"),
                    adjunct("c").setTitle("Loom")));
    assertThat(found).containsExactly("a", "b", "c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          q=restaurants                         | burger naics2002 naics722 schema
          q=restau                              | burger naics2002 naics722 schema
          q=pubs                                | bar
          q=fast+food                           | burger
          q=fast+car                            | ''
          q=soybeans                            | farm
          category=restaurants                  | burger naics2002 naics722 schema
          category=https://schema.org/Restaurant| burger naics2002 naics722 schema
          category=FoodEstablishment            | bar burger naics2002 naics722 schema
          category=722                          | bar burger naics2002 naics722 schema
          category=7223                         | ''
          category=naics:722511                 | schema
          category=soybean+farming&category=bar | bar farm
          category=nothing                      | ''
          facet=type:Restaurant                 | schema
          """)
  void oneCategorySpansNaicsCodesAndSchemaOrgTypes(String query, String ids) {
    index.put(
        naics("naics722", "722"),
        naics("naics2002", "722110"),
        naics("bar", "722410"),
        naics("farm", "111110"),
        type("schema", "Restaurant").setLanguage("de"),
        type("burger", "FastFoodRestaurant"));
    assertThat(String.join(" ", index.ids(query).stream().sorted().toList())).isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource({"441, dealer general", "4411, dealer", "8111, wash", "44, bikes dealer general"})
  void theCodeOfAGeneralTypeLeavesOutSubtypesWithOtherCodes(String code, String ids) {
    index.put(
        typePath("general", "AutomotiveBusiness"),
        typePath("dealer", "AutomotiveBusiness", "AutoDealer"),
        typePath("wash", "AutomotiveBusiness", "AutoWash"),
        typePath("bikes", "Store", "BikeStore"),
        typePath("wholesale", "Store", "WholesaleStore"));
    assertThat(index.ids("category=" + code)).containsExactlyInAnyOrder(ids.split(" ", -1));
  }

  static Adjunct.Builder naics(String id, String code) {
    List<String> path =
        IntStream.rangeClosed(2, code.length()).mapToObj(n -> code.substring(0, n)).toList();
    return adjunct(id).setFacets(List.of(new Facet("naics", path)));
  }

  private static Adjunct.Builder type(String id, String type) {
    return typePath(id, "FoodEstablishment", type);
  }

  private static Adjunct.Builder typePath(String id, String... path) {
    return adjunct(id).setFacets(List.of(new Facet("type", List.of(path))));
  }
}
