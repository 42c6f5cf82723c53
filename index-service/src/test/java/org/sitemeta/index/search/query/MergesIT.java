package org.sitemeta.index.search.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Statement;

/** Each map is a domain, named by its language. Every topic has one page, named as the topic is. */
class MergesIT {
  private final StoredIndex index = StoredIndex.empty();

  @Test
  void aTopicFindsThePagesOfAMergedOneAndOfItsDescendantsOnlyWhenAsked() {
    topic("en", "germany", "de#deutschland");
    topic("de", "deutschland");
    topic("de", "deutschland/bayern");
    topic("fr", "deutschland");
    assertThat(index.ids("facet=en:germany")).containsExactly("germany");
    assertThat(merged("en:Germany")).containsExactlyInAnyOrder("germany", "deutschland", "bayern");
    assertThat(index.json("/v1/facets?facet=en:germany&merged=true").get("counted").asInt())
        .isEqualTo(3);
  }

  @Test
  void aRuleWorksInBothDirectionsAndThroughChains() {
    topic("en", "germany", "de#deutschland");
    topic("de", "deutschland");
    topic("fr", "allemagne", "de#deutschland");
    assertThat(merged("en:germany"))
        .containsExactlyInAnyOrder("germany", "deutschland", "allemagne");
  }

  @Test
  void childrenMergeOnlyOnceTheirParentsHave() {
    topic("en", "europe");
    topic("en", "europe/germany", "de#deutschland");
    topic("en", "europe/germany/munich", "de#muenchen");
    topic("de", "europa");
    topic("de", "europa/deutschland");
    topic("de", "europa/deutschland/muenchen");
    assertThat(merged("en:munich")).containsExactly("munich");

    topic("fr", "continent", "en#europe", "de#europa");
    assertThat(merged("en:munich")).containsExactlyInAnyOrder("munich", "muenchen");
  }

  @Test
  void aChildDoesNotMergeWithARoot() {
    topic("en", "germany");
    topic("en", "germany/munich", "de#muenchen");
    topic("de", "muenchen");
    assertThat(merged("en:munich")).containsExactly("munich");
  }

  @Test
  void cyclesAndRulesThatLeadNowhereEnd() {
    topic("en", "one", "de#eins", "en#one", "gone#nothing");
    topic("de", "eins", "fr#un");
    topic("fr", "un", "en#one");
    assertThat(merged("de:eins")).containsExactlyInAnyOrder("one", "eins", "un");
  }

  private List<String> merged(String facet) {
    return index.ids("merged=true&facet=" + facet);
  }

  private void topic(String map, String slashedPath, String... merges) {
    List<String> path = List.of(slashedPath.split("/", -1));
    String name = path.get(path.size() - 1);
    var statements = new ArrayList<Statement>();
    statements.add(statement("facet", map));
    statements.add(statement("path", String.join("\t", path)));
    statements.add(statement("key", map + "#" + name));
    for (String merge : merges) {
      statements.add(statement("mergeKey", merge));
    }
    index.put(
        inMap(map, "topic-" + name)
            .setKind("topic")
            .setParentId(path.size() == 1 ? null : "topic-" + path.get(path.size() - 2))
            .setStatements(statements),
        inMap(map, name).setFacets(List.of(new Facet(map, path))));
  }

  private static Adjunct.Builder inMap(String map, String id) {
    return StoredIndex.adjunct(id)
        .setFormat("xfml")
        .setDomain(map + ".test")
        .setSourceUrl("http://" + map + ".test/map.xfml");
  }

  private static Statement statement(String property, String value) {
    return new Statement("_:topic", "urn:sitemeta:xfml:" + property, value, false, null, null);
  }
}
