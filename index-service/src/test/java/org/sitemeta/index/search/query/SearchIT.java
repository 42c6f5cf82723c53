package org.sitemeta.index.search.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;
import static org.sitemeta.index.search.query.StoredIndex.encoded;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;

class SearchIT {
  private final StoredIndex index = StoredIndex.empty();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Café Crème        | CAFE creme
          Cafe Creme        | café
          Große Straße      | STRASSE
          Łódź              | lodz
          Пекарня «Ёлочка»  | ПЕКАРНЯ елочка
          ΟΔΟΣ Αθηνάς       | οδός
          東京都のラーメン店  | ラーメン
          北京烤鸭餐厅        | 烤鸭
          北京烤鸭餐厅        | 鸭
          서울에서 맛집       | 서울
          ＡＢＣ商店          | abc
          Joe's Diner       | joes
          Joe’s Diner       | joe's
          """)
  void aWordIsFoundWhateverItsCaseAccentsOrScript(String title, String query) {
    index.put(adjunct("hit").setTitle(title), adjunct("miss").setTitle("Something else 京都"));
    assertThat(index.ids("q=" + encoded(query))).containsExactly("hit");
  }

  @Test
  void everyWordMustOccurAndTheTitleCountsMost() {
    index.put(
        adjunct("a-statement").setStatements(List.of(literal("<p>rye bread</p>"))),
        adjunct("b-description").setTitle("Mill").setDescription("Rye bread"),
        adjunct("c-half").setTitle("Bread").setDescription("Made of rye"),
        adjunct("d-long").setTitle("Rye bread and many other things"),
        adjunct("e-exact").setTitle("Rye bread"),
        adjunct("f-one-word").setTitle("Bread"));
    assertThat(index.ids("q=rye+bread"))
        .containsExactly("e-exact", "d-long", "c-half", "b-description", "a-statement");
  }

  @Test
  void theBestTitlesLeadEvenAmongThousandsOfMatches() {
    var all = new ArrayList<Adjunct.Builder>();
    for (int i = 0; i < 3_000; i++) {
      all.add(adjunct("text" + i).setTitle("Shop").setDescription("We have pizza"));
    }
    for (int i = 0; i < 1_500; i++) {
      all.add(adjunct("long" + i).setTitle("Pizza and pasta to go"));
    }
    all.add(adjunct("short").setTitle("Pizza Roma"));
    all.add(adjunct("exact").setTitle("Pizza"));
    index.put(all);
    List<String> found = index.ids("q=pizza&limit=1000");
    assertThat(found).hasSize(all.size()).doesNotHaveDuplicates().startsWith("exact", "short");
    assertThat(found.subList(2, 1_502)).allMatch(id -> id.startsWith("long"));
  }

  @Test
  void addressesAndFacetValuesAreSearchedToo() {
    index.put(
        adjunct("a")
            .setFacets(List.of(new Facet("keyword", List.of("sourdough"))))
            .setPlaces(List.of(Place.newBuilder().setLocality("Zürich").build())));
    assertThat(index.ids("q=zurich+sourdough")).containsExactly("a");
  }

  @Test
  void filtersCombine() {
    index.put(
        adjunct("a").setTitle("Tea").setFormat("datarss").setAdjunctName("com.shop.offer"),
        adjunct("b").setTitle("Tea").setFormat("smbmeta").setKind("business"),
        adjunct("c").setTitle("Tea").setDomain("xn--bcher-kva.example"),
        adjunct("d").setTitle("Coffee").setFormat("smbmeta").setKind("business"));
    assertThat(index.ids("q=tea&kind=business")).containsExactly("b");
    assertThat(index.ids("format=SMBmeta&format=datarss")).containsExactly("a", "b", "d");
    assertThat(index.ids("adjunctName=com.shop.offer")).containsExactly("a");
    assertThat(index.ids("q=tea&domain=" + encoded("WWW.Bücher.example."))).containsExactly("c");
    assertThat(index.ids("q=coffee&format=datarss")).isEmpty();
    assertThat(index.ids("q=&format=&near=")).containsExactly("a", "b", "d", "c");
    assertThat(index.json("/v1/domains/www.shop.test/adjuncts?q=tea").findValuesAsText("adjunctId"))
        .containsExactly("a", "b");
  }

  @Test
  void aSubjectGivesWhatEveryPublisherSaysAboutThePage() {
    index.put(
        adjunct("own").setSubject("http://shop.test/caf%C3%A9"),
        adjunct("part").setSubject("https://shop.test/café#menu"),
        adjunct("review").setDomain("zine.test").setSubject("https://WWW.shop.test:443/café"),
        adjunct("other").setSubject("http://shop.test/caf%C3%A9?page=2"));
    assertThat(index.ids("subject=" + encoded("http://shop.test/café")))
        .containsExactly("own", "part", "review");
    assertThat(index.ids("subject=" + encoded("http://shop.test/café#menu")))
        .containsExactly("part");
  }

  @Test
  void nearGivesThePlacesInTheCircleNearestFirst() {
    index.put(
        at("boston", 42.3601, -71.0589),
        at("cambridge", 42.3736, -71.1097),
        at("providence", 41.8240, -71.4128),
        at("a-chain", 48.85, 2.35, 42.40, -71.20),
        adjunct("nowhere"));
    assertThat(index.ids("near=42.3736,-71.1097,20&limit=1"))
        .containsExactly("cambridge", "boston", "a-chain");
    // Boston and Providence are 66.4 km apart.
    assertThat(index.ids("near=42.3601,-71.0589,66")).doesNotContain("providence");
    assertThat(index.ids("near=42.3601,-71.0589,67")).contains("providence");
    assertThat(index.ids("near=42.3601,-71.0589,0")).containsExactly("boston");
    assertThat(index.ids("near=0,0,1e9")).hasSize(4);
  }

  @Test
  void nearReachesAcrossTheDateLineAndThePole() {
    index.put(at("east", -17, 179.99), at("west", -17, -180), at("pole", 89.99, 10));
    assertThat(index.ids("near=-17,-179.99,5")).containsExactly("west", "east");
    assertThat(index.ids("near=89.99,-170,5")).containsExactly("pole");
  }

  @Test
  void anEditedAdjunctIsFoundByItsNewWordsOnly() {
    index.put(adjunct("a").setTitle("Old"));
    index.put(adjunct("a").setTitle("New"));
    assertThat(index.ids("q=old")).isEmpty();
    assertThat(index.ids("q=new")).containsExactly("a");
  }

  static Adjunct.Builder at(String id, double... points) {
    var places = new ArrayList<Place>();
    for (int i = 0; i < points.length; i += 2) {
      places.add(Place.newBuilder().setLatitude(points[i]).setLongitude(points[i + 1]).build());
    }
    return adjunct(id).setPlaces(places);
  }

  private static Statement literal(String text) {
    return new Statement("_:a", "urn:text", text, false, null, null);
  }
}
