package org.sitemeta.system.queries;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.sitemeta.schemas.Adjunct;

/**
 * One kind of request, with other values each time.
 *
 * @param targetMillis what its 95th percentile should stay under
 * @param pages how many pages of each answer are read, each as a request of its own
 */
record QueryCase(
    String name, int targetMillis, int pages, Function<SplittableRandom, String> route) {
  private static final String SEARCH = "/v1/adjuncts?";
  private static final String FACETS = "/v1/facets?";

  static List<QueryCase> all(int adjuncts) {
    Function<SplittableRandom, Adjunct> any = r -> Corpus.adjunct(r.nextInt(adjuncts));
    return List.of(
        new QueryCase("By key", 10, 1, any.andThen(a -> listOf(a) + "/" + a.getAdjunctId())),
        new QueryCase("By domain", 10, 1, any.andThen(QueryCase::listOf)),
        page("By subject", any.andThen(a -> "subject=" + a.getSubject())),
        page("A rare word", r -> "q=" + Corpus.word(r.nextInt(10_000, 50_000))),
        page("A common word", r -> "q=" + common(r)),
        page("Two words", r -> "q=" + Corpus.words(r, 2).replace(' ', '+')),
        page(
            "Four common words",
            r -> "q=" + String.join("+", common(r), common(r), common(r), common(r))),
        new QueryCase("A common word, pages 1 to 20", 100, 20, r -> SEARCH + "q=" + common(r)),
        page("A word in a large domain", r -> "domain=" + Corpus.LARGE_DOMAIN + "&" + word(r)),
        page("Format and kind", r -> "format=site-idx&kind=page"),
        page("Common filters, no match", r -> "format=site-idx&kind=business"),
        page("A facet", QueryCase::trade),
        page("A word, a facet and a kind", r -> word(r) + "&" + trade(r) + "&kind=business"),
        page("Near, 1 to 500 km", QueryCase::near),
        page("Near, with a word", r -> near(r) + "&" + word(r)),
        counts("Counts of all", r -> ""),
        counts("Counts under a word", QueryCase::word),
        counts("Counts under a facet", QueryCase::trade),
        counts("Counts near a point", QueryCase::near));
  }

  private static QueryCase page(String name, Function<SplittableRandom, String> query) {
    return new QueryCase(name, 100, 1, query.andThen(SEARCH::concat));
  }

  private static QueryCase counts(String name, Function<SplittableRandom, String> query) {
    return new QueryCase(name, 300, 1, query.andThen(FACETS::concat));
  }

  private static String listOf(Adjunct adjunct) {
    return "/v1/domains/" + adjunct.getDomain() + "/adjuncts";
  }

  private static String common(SplittableRandom random) {
    return Corpus.word(random.nextInt(20));
  }

  private static String word(SplittableRandom random) {
    return "q=" + Corpus.words(random, 1);
  }

  private static String trade(SplittableRandom random) {
    return "facet=naics:" + Corpus.trade(random).get(random.nextInt(5));
  }

  private static String near(SplittableRandom random) {
    var place = Corpus.place(random);
    int kilometres = List.of(1, 5, 25, 100, 500).get(random.nextInt(5));
    return "near=" + place.getLatitude() + "," + place.getLongitude() + "," + kilometres;
  }
}
