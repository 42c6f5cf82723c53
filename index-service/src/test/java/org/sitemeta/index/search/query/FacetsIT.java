package org.sitemeta.index.search.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;
import static org.sitemeta.index.search.query.StoredIndex.encoded;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.terms.CountryFacet;
import org.sitemeta.schemas.Facet;

class FacetsIT {
  private final StoredIndex index = StoredIndex.empty();

  private void putBusinesses() {
    index.put(
        adjunct("bar").setFacets(List.of(facet("naics", "72", "722", "7224"), town("Köln"))),
        adjunct("diner")
            .setTitle("Diner")
            .setFacets(
                List.of(
                    facet("naics", "72", "722", "7221"),
                    facet("naics", "72", "722", "7224"),
                    town("Bonn"))),
        adjunct("hotel").setFacets(List.of(facet("naics", "72", "721"), town("KÖLN"))),
        adjunct("plain"));
  }

  @Test
  void aFilterMatchesAnyStepInAnyCaseAndRepeatsNarrow() {
    putBusinesses();
    assertThat(index.ids("facet=naics:722")).containsExactly("bar", "diner");
    assertThat(index.ids("facet=NAICS:72&facet=" + encoded("location:köln")))
        .containsExactly("bar", "hotel");
    assertThat(index.ids("facet=naics:7221&facet=naics:7224")).containsExactly("diner");
    assertThat(index.ids("facet=naics:7")).isEmpty();
    assertThat(index.ids("facet=location:722")).isEmpty();
  }

  @Test
  void aCountryIsOneRootAndOneFilterInEverySpellingStoredBeforeOrNow() {
    index.put(
        adjunct("code").setFacets(List.of(facet("location", "GB", "EH6"))),
        adjunct("name").setFacets(List.of(facet("location", "United Kingdom", "YO1"))),
        adjunct("other").setFacets(List.of(facet("location", "Deutschland"))),
        adjunct("points").setFacets(List.of(facet("location", "U.K.", "EH6"))),
        adjunct("topic").setFormat("xfml").setFacets(List.of(facet("location", "Holland"))));
    // The release before wrote no term for the code of a country that was given by name.
    index
        .database()
        .transaction(
            connection ->
                Sql.update(
                    connection,
                    "update adjunct set terms = array_remove(terms, (%d)::bigint) where adjunct_id <> 'code'"
                        .formatted(CountryFacet.term("GB"))));

    for (String spelling : List.of("gb", "UK", "GBR", "United Kingdom", "Royaume-Uni")) {
      assertThat(index.ids("facet=" + encoded("location:" + spelling)))
          .as(spelling)
          .containsExactly("code", "name", "points");
    }
    assertThat(index.ids("facet=location:DE")).containsExactly("other");
    assertThat(counts("")).containsExactly("location:GB 3", "location:DE 1", "location:Holland 1");
    assertThat(counts("facet=location:uk"))
        .containsExactly("location:GB 3 selected", "location:EH6 2", "location:YO1 1");
  }

  @Test
  void namesAndValuesMayHoldColons() {
    index.put(adjunct("a").setFacets(List.of(facet("dc:type", "http://types.test/Book"))));
    assertThat(index.ids("facet=dc:type:http://types.test/Book")).containsExactly("a");
  }

  @Test
  void countsStartAtTheRootsAndCountAnAdjunctOnce() {
    putBusinesses();
    assertThat(counts("")).containsExactly("location:DE 3", "naics:72 3");
    assertThat(index.json("/v1/facets").get("counted").asInt()).isEqualTo(4);
  }

  @Test
  void aSelectedStepOpensItsChildren() {
    putBusinesses();
    assertThat(counts("name=naics&facet=naics:72"))
        .containsExactly("naics:72 3 selected", "naics:722 2", "naics:721 1");
    assertThat(counts("name=naics&facet=naics:722"))
        .containsExactly("naics:722 2 selected", "naics:7224 2", "naics:7221 1");
    assertThat(counts("name=location&facet=location:de"))
        .containsExactly("location:DE 3 selected", "location:Köln 2", "location:Bonn 1");
  }

  @Test
  void countsFollowTheOtherFiltersAndTheView() {
    putBusinesses();
    assertThat(counts("q=diner&name=Location&levels=2"))
        .containsExactly("location:Bonn 1", "location:DE 1");
    JsonNode naics = index.json("/v1/facets?name=naics&levels=9&limit=2").at("/facets/0");
    assertThat(naics.at("/values/1/path")).hasToString("[\"72\",\"722\"]");
    assertThat(naics.get("moreValues").asInt()).isEqualTo(3);
  }

  @Test
  void countsAreExactUpToTheCapAndMarkedPastIt() {
    index.put(
        IntStream.range(0, StoredIndex.FACET_CAP)
            .mapToObj(i -> adjunct("id" + i).setFacets(List.of(facet("n", "v" + i % 2))))
            .toList());
    assertThat(counts("")).containsExactly("n:v0 1250", "n:v1 1250");
    assertThat(index.json("/v1/facets").get("capped").asBoolean()).isFalse();

    index.put(adjunct("one-more"));
    JsonNode past = index.json("/v1/facets");
    assertThat(past.get("capped").asBoolean()).isTrue();
    assertThat(past.get("counted").asInt()).isEqualTo(StoredIndex.FACET_CAP);
  }

  @Test
  void countsOverSeveralSlicesAreExactToo() {
    int count = 20_000;
    index.put(
        IntStream.range(0, count)
            .mapToObj(i -> adjunct("id" + i).setFacets(List.of(facet("n", "v"))))
            .toList());
    Settings settings =
        Settings.of(
            Map.of("sitemeta.query.facet-cap", "" + count, "sitemeta.query.timeout", "30s"));
    FacetCounts counts =
        new AdjunctQueries(index.database(), settings, Clock.systemUTC())
            .facets(Filters.of(Map.of("kind", List.of("page"))), FacetOptions.DEFAULT);
    assertThat(counts.capped()).isFalse();
    assertThat(counts.facets().get(0).values().get(0).count()).isEqualTo(count);
    assertThat(index.json("/v1/facets").get("capped").asBoolean()).isTrue();
  }

  private List<String> counts(String query) {
    var lines = new ArrayList<String>();
    for (JsonNode facet : index.json("/v1/facets?" + query).get("facets")) {
      for (JsonNode value : facet.get("values")) {
        lines.add(
            "%s:%s %s%s"
                .formatted(
                    facet.get("name").asText(),
                    value.get("value").asText(),
                    value.get("count"),
                    value.get("selected").asBoolean() ? " selected" : ""));
      }
    }
    return lines;
  }

  private static Facet town(String name) {
    return facet("location", "DE", name);
  }

  private static Facet facet(String name, String... path) {
    return new Facet(name, List.of(path));
  }
}
