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
import org.sitemeta.index.search.query.AdjunctQueries;
import org.sitemeta.schemas.Adjunct;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class RecordPages {
  private final AdjunctQueries queries;
  private final RecordSearch search;

  RecordPages(AdjunctQueries queries, RecordSearch search) {
    this.search = search;
    this.queries = queries;
  }

  @Get(RecordSearch.PATH)
  HttpResponse<String> search(HttpRequest<?> request) {
    return search.answer(request.getParameters());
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
