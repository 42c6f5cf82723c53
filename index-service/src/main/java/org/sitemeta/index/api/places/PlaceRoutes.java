package org.sitemeta.index.api.places;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.search.query.QueryParameters;

/** The route that reads places. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class PlaceRoutes {
  private final PlaceQueries places;

  PlaceRoutes(PlaceQueries places) {
    this.places = places;
  }

  /** Searches and filters the offices, shops and branches of all sites. */
  @Get("/places")
  @PlaceFilterParameters
  @Parameter(in = QUERY, name = "limit")
  @Parameter(in = QUERY, name = "cursor")
  PlacePage searchPlaces(HttpRequest<?> request) {
    Set<String> known = new HashSet<>(PlaceFilter.PARAMETERS);
    known.addAll(List.of("limit", "cursor"));
    QueryParameters parameters = QueryParameters.only(request, known);
    return places.search(
        PlaceFilter.of(parameters),
        Paging.limit(parameters.one("limit")),
        parameters.one("cursor"));
  }
}
