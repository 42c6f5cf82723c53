package org.sitemeta.system.queries;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sitemeta.index.store.AdjunctTable;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;

/** The adjuncts of the {@link Corpus}. */
final class AdjunctWorkload implements Workload {
  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);
  private static final String SEARCH = "/v1/adjuncts?";
  private static final String FACETS = "/v1/facets?";

  @Override
  public String name() {
    return "adjuncts";
  }

  @Override
  public String table() {
    return "adjunct";
  }

  @Override
  public void write(Connection connection, int first) throws SQLException {
    AdjunctTable.upsert(
        connection,
        IntStream.range(first, first + BATCH)
            .mapToObj(Corpus::adjunct)
            .map(adjunct -> new AdjunctTable.Row(adjunct, 0, CODEC.encode(adjunct)))
            .toList());
  }

  @Override
  public String beyond(int rows) {
    return "version > " + rows;
  }

  @Override
  public List<QueryCase> cases(int adjuncts) {
    List<QueryCase> all = new ArrayList<>(released(adjuncts));
    all.add(page("A prefix", r -> "q=" + Corpus.words(r, 1).substring(0, r.nextInt(3, 5))));
    all.add(page("A category", r -> "category=restaurants"));
    return all;
  }

  /** Returns the kinds of request that the last release answers too. */
  static List<QueryCase> released(int adjuncts) {
    Function<SplittableRandom, Adjunct> any = r -> Corpus.adjunct(r.nextInt(adjuncts));
    return List.of(
        new QueryCase("By key", 10, 1, any.andThen(a -> listOf(a) + "/" + a.getAdjunctId())),
        new QueryCase("By domain", 10, 1, any.andThen(AdjunctWorkload::listOf)),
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
        page("A facet", AdjunctWorkload::trade),
        page("A word, a facet and a kind", r -> word(r) + "&" + trade(r) + "&kind=business"),
        page("Near, 1 to 500 km", AdjunctWorkload::near),
        page("Near, with a word", r -> near(r) + "&" + word(r)),
        counts("Counts of all", r -> ""),
        counts("Counts under a word", AdjunctWorkload::word),
        counts("Counts under a facet", AdjunctWorkload::trade),
        counts("Counts near a point", AdjunctWorkload::near));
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
