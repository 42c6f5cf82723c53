package org.sitemeta.index.export;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Set;
import org.sitemeta.index.query.Filters;
import org.sitemeta.index.query.Page;
import org.sitemeta.index.query.Parameters;
import org.sitemeta.index.query.Queries;

/** The route that streams adjuncts as a file. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class ExportRoutes {
  private final Queries queries;

  ExportRoutes(Queries queries) {
    this.queries = queries;
  }

  /** Streams every matching adjunct as one file. */
  @Get(value = "/export", produces = MediaType.ALL)
  HttpResponse<InputStream> exportAdjuncts(HttpRequest<?> request) throws IOException {
    Parameters parameters = Parameters.withFilters(request, Set.of("as"));
    ExportFormat format =
        ExportFormat.labelled(Objects.requireNonNullElse(parameters.one("as"), "jsonl"))
            .orElseThrow(() -> Parameters.invalid("as", "must be jsonl, csv, nquads or avro"));
    Filters filters = parameters.filters();
    for (String name : filters.formats()) {
      if (ExportFormat.labelled(name).isPresent()) {
        throw Parameters.invalid("format", "filters by source format; for the file use as=" + name);
      }
    }
    // Read before the status is sent, so that a query that cannot run gets a problem document.
    Page first = queries.scan(filters, null);
    InputStream file = new Export(format, first, cursor -> queries.scan(filters, cursor));
    return HttpResponse.ok(file)
        .contentType(format.mediaType)
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            "attachment; filename=\"adjuncts." + format.extension + '"');
  }
}
