package org.sitemeta.index.api.adjuncts;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.HashSet;
import java.util.Set;
import org.sitemeta.index.api.rdf.JsonLdWriter;
import org.sitemeta.index.api.rdf.NQuadsWriter;
import org.sitemeta.index.search.query.AdjunctPage;
import org.sitemeta.index.search.query.AdjunctQueries;
import org.sitemeta.index.search.query.FacetCounts;
import org.sitemeta.index.search.query.FacetOptions;
import org.sitemeta.index.search.query.FilterParameters;
import org.sitemeta.index.search.query.Filters;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.schemas.Adjunct;

/** The routes that read adjuncts. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class AdjunctRoutes {
  private static final Set<String> PAGING = Set.of("limit", "cursor");

  private final AdjunctQueries queries;

  AdjunctRoutes(AdjunctQueries queries) {
    this.queries = queries;
  }

  /** Searches and filters all adjuncts. */
  @Get("/adjuncts")
  @FilterParameters
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  @Parameter(in = QUERY, name = "domain")
  AdjunctPage searchAdjuncts(HttpRequest<?> request) {
    QueryParameters parameters = QueryParameters.withFilters(request, PAGING);
    return page(parameters.filters(), parameters);
  }

  /** Lists the adjuncts of a domain. */
  @Get("/domains/{domain}/adjuncts")
  @FilterParameters
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  AdjunctPage listAdjuncts(HttpRequest<?> request, String domain) {
    Set<String> known = new HashSet<>(Filters.PARAMETERS);
    known.addAll(PAGING);
    known.remove("domain");
    QueryParameters parameters = QueryParameters.only(request, known);
    return page(parameters.filters().in(domain), parameters);
  }

  /** Returns one adjunct as JSON, JSON-LD or N-Quads. */
  @Get(value = "/domains/{domain}/adjuncts/{adjunctId}", produces = MediaType.ALL)
  @Parameter(in = QUERY, name = "as")
  @ApiResponse(
      responseCode = "200",
      description = "The adjunct, or its statements as one named graph.",
      content = {
        @Content(
            mediaType = MediaType.APPLICATION_JSON,
            schema = @Schema(implementation = Adjunct.class)),
        @Content(mediaType = JsonLdWriter.MEDIA_TYPE, schema = @Schema(type = "object")),
        @Content(mediaType = NQuadsWriter.MEDIA_TYPE, schema = @Schema(type = "string"))
      })
  HttpResponse<byte[]> getAdjunct(HttpRequest<?> request, String domain, String adjunctId) {
    AdjunctRepresentation form = representation(request);
    Adjunct adjunct =
        queries
            .find(domain, adjunctId)
            .orElseThrow(
                () ->
                    new HttpStatusException(
                        HttpStatus.NOT_FOUND,
                        "The domain %s has no adjunct \"%s\".".formatted(domain, adjunctId)));
    return HttpResponse.ok(form.write(adjunct))
        .contentType(form.mediaType())
        .header(HttpHeaders.VARY, HttpHeaders.ACCEPT);
  }

  /** Counts the matching adjuncts by facet value. */
  @Get("/facets")
  @FilterParameters
  @Parameter(in = QUERY, name = "domain")
  @Parameter(in = QUERY, name = "name")
  @Parameter(in = QUERY, name = "levels")
  @Parameter(in = QUERY, name = "limit")
  FacetCounts countFacets(HttpRequest<?> request) {
    QueryParameters parameters = QueryParameters.withFilters(request, FacetOptions.PARAMETERS);
    return queries.facets(parameters.filters(), FacetOptions.of(parameters));
  }

  private AdjunctPage page(Filters filters, QueryParameters parameters) {
    int limit = parameters.integer("limit", AdjunctPage.DEFAULT_LIMIT, AdjunctPage.MAX_LIMIT);
    return queries.search(filters, limit, parameters.one("cursor"));
  }

  private static AdjunctRepresentation representation(HttpRequest<?> request) {
    String label = QueryParameters.only(request, Set.of("as")).one("as");
    if (label != null) {
      return AdjunctRepresentation.labelled(label)
          .orElseThrow(() -> QueryParameters.invalid("as", "must be json, jsonld or nquads"));
    }
    return AdjunctRepresentation.accepted(
            String.join(",", request.getHeaders().getAll(HttpHeaders.ACCEPT)))
        .orElseThrow(
            () ->
                new HttpStatusException(
                    HttpStatus.NOT_ACCEPTABLE,
                    "An adjunct is application/json, application/ld+json or application/n-quads."));
  }
}
