package org.sitemeta.index.pages.records;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.Optional;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.search.query.AdjunctQueries;
import org.sitemeta.index.search.query.FacetOptions;
import org.sitemeta.index.search.query.Filters;
import org.sitemeta.schemas.Adjunct;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class RecordPages {
  private static final int RESULTS = 20;

  private final AdjunctQueries queries;

  RecordPages(AdjunctQueries queries) {
    this.queries = queries;
  }

  @Get
  HttpResponse<String> search(HttpRequest<?> request) {
    return HtmlPage.answer(
        () -> {
          PageUrl address = PageUrl.of("/", request.getParameters(), Filters.PARAMETERS);
          Filters filters = Filters.of(address.asMap());
          var found = queries.search(filters, RESULTS, request.getParameters().get("cursor"));
          SearchView view =
              new SearchView(
                  address,
                  found.items(),
                  found.next(),
                  queries.facets(filters, FacetOptions.DEFAULT));
          return new HtmlPage(
              "records/search", view.q().isEmpty() ? "Search" : view.q(), "/", view);
        });
  }

  @Get("/domains/{domain}/adjuncts/{adjunctId}")
  HttpResponse<String> record(String domain, String adjunctId) {
    return HtmlPage.answer(
        () -> {
          Adjunct adjunct =
              queries
                  .find(domain, adjunctId)
                  .orElseThrow(
                      () ->
                          new HttpStatusException(
                              HttpStatus.NOT_FOUND,
                              "There is no such record. The site may have withdrawn it."));
          Optional<Anchor> parent =
              Optional.ofNullable(adjunct.getParentId())
                  .flatMap(id -> queries.find(domain, id))
                  .map(Anchor::record);
          RecordView view = new RecordView(adjunct, parent.orElse(null));
          return new HtmlPage("records/record", view.title(), "", view);
        });
  }
}
