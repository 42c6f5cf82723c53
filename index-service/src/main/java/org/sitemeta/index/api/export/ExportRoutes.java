package org.sitemeta.index.api.export;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Set;
import org.sitemeta.index.api.rdf.NQuadsWriter;
import org.sitemeta.index.search.query.AdjunctPage;
import org.sitemeta.index.search.query.AdjunctQueries;
import org.sitemeta.index.search.query.FilterParameters;
import org.sitemeta.index.search.query.Filters;
import org.sitemeta.index.search.query.QueryParameters;

/** The route that streams adjuncts as a file. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class ExportRoutes {
  private final AdjunctQueries queries;

  ExportRoutes(AdjunctQueries queries) {
    this.queries = queries;
  }

  /** Streams every matching adjunct as one file. */
  @Get(value = "/export", produces = MediaType.ALL)
  @FilterParameters
  @Parameter(in = QUERY, name = "domain")
  @Parameter(in = QUERY, name = "as")
  @ApiResponse(
      responseCode = "200",
      description = "The file. A failure on the way breaks the connection.",
      content = {
        @Content(mediaType = "application/x-ndjson", schema = @Schema(type = "string")),
        @Content(mediaType = "text/csv", schema = @Schema(type = "string")),
        @Content(mediaType = NQuadsWriter.MEDIA_TYPE, schema = @Schema(type = "string")),
        @Content(
            mediaType = "application/avro",
            schema = @Schema(type = "string", format = "binary"))
      })
  HttpResponse<InputStream> exportAdjuncts(HttpRequest<?> request) throws IOException {
    QueryParameters parameters = QueryParameters.withFilters(request, Set.of("as"));
    ExportFormat format =
        ExportFormat.labelled(Objects.requireNonNullElse(parameters.one("as"), "jsonl"))
            .orElseThrow(() -> QueryParameters.invalid("as", "must be jsonl, csv, nquads or avro"));
    Filters filters = parameters.filters();
    for (String name : filters.formats()) {
      if (ExportFormat.labelled(name).isPresent()) {
        throw QueryParameters.invalid(
            "format", "filters by source format; for the file use as=" + name);
      }
    }
    // Read before the status is sent, so that a query that cannot run gets a problem document.
    AdjunctPage first = queries.scan(filters, null);
    InputStream file = new Export(format, first, cursor -> queries.scan(filters, cursor));
    return HttpResponse.ok(file)
        .contentType(format.mediaType)
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            "attachment; filename=\"adjuncts." + format.extension + '"');
  }
}
