package org.sitemeta.index.search.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Adjunct;

class PagingIT {
  private final StoredIndex index = StoredIndex.empty();
  private final Random random = new Random(1);

  /** Below about a thousand matches they are ranked at once; above, by tiers and slices. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          60   | limit=7
          60   | limit=7&domain=shop.test
          60   | limit=7&kind=page
          60   | limit=7&q=green+tea
          60   | limit=7&near=50,8,200
          2000 | limit=150&kind=page&domain=shop.test
          2000 | limit=150&q=green+tea
          2000 | limit=150&near=50,8,200
          """)
  void editsAdditionsAndRemovalsBetweenPagesCauseNoSkipAndNoRepeat(int count, String query) {
    List<String> lasting = IntStream.range(0, count).mapToObj(i -> "id" + i).toList();
    var passing = new ArrayList<>(IntStream.range(0, 40).mapToObj(i -> "id" + i + "p").toList());
    index.put(lasting.stream().map(this::anyVersion).toList());
    index.put(passing.stream().map(this::anyVersion).toList());

    List<String> seen =
        index.ids(
            query,
            page -> {
              var edits = new ArrayList<Adjunct.Builder>();
              lasting.stream()
                  .filter(id -> page.contains(id) || random.nextInt(10) == 0)
                  .forEach(id -> edits.add(anyVersion(id)));
              edits.add(anyVersion("id" + random.nextInt(count) + "new"));
              index.put(edits);
              index.remove(passing.remove(0));
            });

    assertThat(seen).doesNotHaveDuplicates().containsAll(lasting);
  }

  @Test
  void aLaterPageShowsTheCurrentVersionAndNothingThatStoppedMatching() {
    index.put(
        adjunct("a").setTitle("Tea"), adjunct("b").setTitle("Tea"), adjunct("c").setTitle("Tea"));
    String next = index.json("/v1/adjuncts?q=tea&limit=1").get("next").asText();
    index.put(adjunct("b").setTitle("Coffee"), adjunct("c").setTitle("Black tea"));
    assertThat(index.json("/v1/adjuncts?q=tea&cursor=" + next).findValuesAsText("title"))
        .containsExactly("Black tea");
  }

  @Test
  void aFullLastPageHasNoCursor() {
    index.put(adjunct("a"), adjunct("b"));
    assertThat(index.json("/v1/adjuncts?limit=2").get("next").isNull()).isTrue();
    assertThat(index.json("/v1/domains/unknown.test/adjuncts"))
        .hasToString("{\"items\":[],\"next\":null}");
  }

  @Test
  void aPageOfLargeAdjunctsEndsEarly() {
    index.put(
        IntStream.range(0, 12)
            .mapToObj(i -> adjunct("id" + i).setAdjunctVersion("x".repeat(900 << 10)))
            .toList());
    var sizes = new ArrayList<Integer>();
    index.ids("limit=1000", page -> sizes.add(page.size()));
    assertThat(sizes).containsExactly(10, 2);
  }

  @Test
  void aCursorIsRefusedUnderOtherFilters() {
    index.put(adjunct("a"), adjunct("b"));
    String next = index.json("/v1/adjuncts?limit=1").get("next").asText();
    JsonNode problem = index.json("/v1/adjuncts?kind=page&cursor=" + next, 400);
    assertThat(problem.get("detail").asText()).contains("same filters");
  }

  @Test
  void onlyARankedCursorExpires() {
    index.put(adjunct("a").setTitle("Tea"), adjunct("b").setTitle("Tea"));
    AdjunctQueries today = index.bean(AdjunctQueries.class);
    Clock later = Clock.offset(Clock.systemUTC(), Duration.ofHours(25));
    var tomorrow = new AdjunctQueries(index.database(), Settings.of(Map.of()), later);
    Filters ranked = Filters.of(Map.of("q", List.of("tea")));
    Filters plain = Filters.of(Map.of());
    assertThatThrownBy(() -> tomorrow.search(ranked, 1, today.search(ranked, 1, null).next()))
        .hasMessageContaining("more than a day old");
    assertThat(tomorrow.search(plain, 1, today.search(plain, 1, null).next()).items()).hasSize(1);
  }

  @Test
  void formerTermsAreKeptOnlyWhileACursorMayNeedThem() {
    index.put(adjunct("old").setTitle("1"), adjunct("new").setTitle("1"), adjunct("same"));
    index.put(adjunct("old").setTitle("2"), adjunct("new").setTitle("2"), adjunct("same"));
    String age = "update former_terms set replaced_at = now() - ?::interval where adjunct_id = ?";
    index
        .database()
        .request(c -> Sql.update(c, age, "26h", "old") + Sql.update(c, age, "24h", "new"));
    index.bean(SearchIndexMaintenance.class).deleteExpiredFormerTerms();
    List<String> kept =
        index
            .database()
            .request(c -> Sql.list(c, "select adjunct_id from former_terms", r -> r.getString(1)));
    assertThat(kept).containsExactly("new");
  }

  /** Always matches, but with another rank and distance each time. */
  private Adjunct.Builder anyVersion(String id) {
    String[] titles = {"Green tea", "Tea", "Shop", "Green tea shop", "Our very own green tea"};
    double reach = Math.pow(random.nextDouble(), 3);
    return SearchIT.at(id, 50 + reach, 8 + reach)
        .setTitle(titles[random.nextInt(titles.length)])
        .setDescription("green tea ".repeat(1 + random.nextInt(4)));
  }
}
