package org.sitemeta.index.search.query;

import io.micronaut.context.annotation.Context;
import io.micronaut.http.exceptions.HttpStatusException;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.terms.CountryFacet;
import org.sitemeta.index.terms.Term;
import org.sitemeta.schemas.Adjunct;

/**
 * Runs queries on the stored adjuncts. Every call blocks, and throws {@link HttpStatusException}
 * for a bad argument or a query that takes too long.
 */
@Context
public final class AdjunctQueries {
  private static final Pattern ADJUNCT_ID = Pattern.compile("[\\w.~-]{1,200}");

  private final Database database;
  private final QuerySettings settings;
  private final Clock clock;
  private final SampleCache<TermSample> sample = new SampleCache<>();

  private interface Query<T> {
    T run(QuerySession session) throws SQLException;
  }

  AdjunctQueries(Database database, Settings settings, Clock clock) {
    this.database = database;
    this.settings = QuerySettings.from(settings);
    this.clock = clock;
  }

  /** Returns the adjunct with this key. The domain may be any host name under it. */
  public Optional<Adjunct> find(String domain, String adjunctId) {
    TermQuery inDomain = TermQuery.ofDomain(Filters.domain(domain));
    if (!ADJUNCT_ID.matcher(adjunctId).matches()) {
      return Optional.empty();
    }
    Query<List<byte[]>> bodies =
        session -> {
          SqlBuilder sql = new SqlBuilder().add("select body").add(inDomain.rows(session));
          return session.list(sql.add(" and adjunct_id = ?", adjunctId), row -> row.getBytes(1));
        };
    return execute(bodies).stream().map(AdjunctQueries::decode).findAny();
  }

  /** Returns a page of the matches, the most relevant or the nearest first. */
  public AdjunctPage search(Filters filters, int limit, @Nullable String cursor) {
    return page(filters, filters.ranking(), limit, cursor);
  }

  /** Returns a large page of the matches in the cheapest order, whose cursors never expire. */
  public AdjunctPage scan(Filters filters, @Nullable String cursor) {
    return page(filters, new Ranking.None(), AdjunctPage.MAX_LIMIT, cursor);
  }

  /** Counts the matches by facet value. */
  public FacetCounts facets(Filters filters, FacetOptions options) {
    var counter = new FacetCounter(filters.facets(), options);
    return execute(
        session -> {
          TermQuery all = withText(termQueryOf(session, filters), textOf(session, filters));
          return FacetScan.count(session, all, counter, settings.facetCap());
        });
  }

  static Adjunct decode(byte[] body) {
    return BodyCodec.ADJUNCTS.decode(body);
  }

  private AdjunctPage page(Filters filters, Ranking ranking, int limit, @Nullable String encoded) {
    if (limit < 1 || limit > AdjunctPage.MAX_LIMIT) {
      throw QueryParameters.invalid(
          "limit", "must be a whole number from 1 to " + AdjunctPage.MAX_LIMIT);
    }
    SearchCursor cursor =
        encoded == null || encoded.isEmpty() ? null : SearchCursor.decode(encoded, filters);
    if (cursor != null && !(ranking instanceof Ranking.None) && cursor.expired(clock.instant())) {
      throw QueryParameters.invalid(
          "cursor", "is more than a day old; start again from the first page");
    }
    return execute(
        session -> {
          TermQuery rest = termQueryOf(session, filters);
          TextMatch text = textOf(session, filters);
          var result =
              PageScan.read(
                  session, withText(rest, text), stages(rest, text, ranking), limit, cursor);
          List<Adjunct> items = result.bodies().stream().map(AdjunctQueries::decode).toList();
          SortPosition more = result.more();
          if (more == null) {
            return new AdjunctPage(items, null);
          }
          SearchCursor next =
              cursor == null
                  ? new SearchCursor(more, session.snapshot(), clock.instant())
                  : new SearchCursor(more, cursor.snapshot(), cursor.startedAt());
          return new AdjunctPage(items, next.encode(filters));
        });
  }

  private static @Nullable TextMatch textOf(QuerySession session, Filters filters)
      throws SQLException {
    return filters.text() == null ? null : session.match(filters.text());
  }

  private static TermQuery withText(TermQuery rest, @Nullable TextMatch text) {
    return text == null ? rest : rest.and(text.all());
  }

  /** The exact matches are read first and alone, so a page that they fill costs no more. */
  private static List<PageScan.Stage> stages(
      TermQuery rest, @Nullable TextMatch text, Ranking ranking) {
    if (text == null || !text.hasInexact() || ranking instanceof Ranking.None) {
      return List.of(new PageScan.Stage(withText(rest, text), ranking));
    }
    return List.of(
        new PageScan.Stage(rest.and(text.exact()), ranking),
        new PageScan.Stage(rest.and(text.inexact()), new Ranking.ByWordForms(text)));
  }

  /** Returns the condition of all filters but the text. */
  private static TermQuery termQueryOf(QuerySession session, Filters filters) throws SQLException {
    TermQuery match = filters.plain();
    for (String step : filters.facets()) {
      var terms = new ArrayList<>(List.of(Term.FACET_STEP.of(step)));
      String country = CountryFacet.countryOf(step);
      if (country != null) {
        terms.addAll(storedSpellings(session, country));
      }
      if (filters.merged()) {
        terms.addAll(MergedTopics.pageTerms(session, step));
      }
      match = match.andAny(terms.stream().distinct().toList());
    }
    return match;
  }

  /** Many terms make each row dearer to check, so the former ones count only while in use. */
  private static List<Long> storedSpellings(QuerySession session, String country)
      throws SQLException {
    var terms = new ArrayList<>(CountryFacet.formerTerms(country));
    SqlBuilder any = new SqlBuilder().add("select 1");
    any.add(TermQuery.ofDomain(null).andAny(terms).rows(session)).add(" limit 1");
    if (session.list(any, row -> true).isEmpty()) {
      terms.clear();
    }
    terms.add(CountryFacet.term(country));
    return terms;
  }

  private <T> T execute(Query<T> query) {
    return QueryTimeout.runInSnapshot(
        database,
        "",
        settings.timeout(),
        connection -> query.run(QuerySession.begin(connection, settings.timeout(), sample)));
  }
}
