package org.sitemeta.index.pages.records;

import io.micronaut.http.HttpParameters;
import io.micronaut.http.HttpResponse;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.index.api.places.PlaceQueries;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.parts.PlaceBox;
import org.sitemeta.index.pages.parts.ResultPage;
import org.sitemeta.index.search.query.AdjunctPage;
import org.sitemeta.index.search.query.AdjunctQueries;
import org.sitemeta.index.search.query.FacetCounts;
import org.sitemeta.index.search.query.Filters;
import org.sitemeta.schemas.Adjunct;

/** Answers a search over records with its page. */
@Singleton
public final class RecordSearch {
  static final String PATH = "/records";
  static final String UNTITLED = "untitled";

  private static final int TOWN_KM = 25;
  private static final List<String> PARAMETERS =
      Stream.concat(Filters.PARAMETERS.stream(), Stream.of(UNTITLED)).toList();

  private final AdjunctQueries queries;
  private final PlaceQueries places;

  RecordSearch(AdjunctQueries queries, PlaceQueries places) {
    this.queries = queries;
    this.places = places;
  }

  /** Finds what {@code /v1/adjuncts} finds for the same filters. */
  public HttpResponse<String> answerWithUntitled(HttpParameters given) {
    return answer(PageUrl.of(PATH, given, PARAMETERS).replacing(UNTITLED, "true"), given);
  }

  HttpResponse<String> answer(HttpParameters given) {
    return answer(PageUrl.of(PATH, given, PARAMETERS), given);
  }

  private HttpResponse<String> answer(PageUrl address, HttpParameters given) {
    var none = new FacetCounts(List.of(), 0, false);
    return HtmlPage.answer(
        () -> search(address, given),
        () -> page(new SearchView(address, address, ResultPage.empty(address), none)));
  }

  private HtmlPage search(PageUrl address, HttpParameters given) {
    PageUrl query = withPlace(address).without(UNTITLED);
    Filters all = Filters.of(query.asMap());
    Filters filters = address.first(UNTITLED).equals("true") ? all : all.withTitle();
    ResultPage<Adjunct> found =
        ResultPage.read(
            address,
            given,
            (limit, cursor) -> {
              AdjunctPage page = queries.search(filters, limit, cursor);
              return new ResultPage.Batch<>(page.items(), page.next());
            });
    return page(new SearchView(address, query, found, queries.facets(filters, FacetTree.OPTIONS)));
  }

  /** A record's town is among its words, so that finds it where no position is known. */
  private PageUrl withPlace(PageUrl address) {
    String text = address.first("near");
    if (text.isEmpty()) {
      return address;
    }
    PlaceBox box = PlaceBox.read(text, places);
    String centre = box.centre();
    if (centre != null) {
      boolean hasRadius = centre.split(",", -1).length > 2;
      return address.replacing("near", hasRadius ? centre : centre + "," + TOWN_KM);
    }
    return address
        .without("near")
        .replacing("q", Labels.join(" ", address.first("q"), box.locality()));
  }

  private static HtmlPage page(SearchView view) {
    return new HtmlPage("records/search", view.q().isEmpty() ? "Records" : view.q(), "/", view);
  }
}
