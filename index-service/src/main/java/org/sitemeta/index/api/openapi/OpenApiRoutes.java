package org.sitemeta.index.api.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;

/** The route that serves the OpenAPI document. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class OpenApiRoutes {
  private final JsonNode document = OpenApiDocument.assemble();

  /** Describes the API. */
  @Get("/openapi.json")
  @ApiResponse(
      responseCode = "200",
      description = "This document.",
      content = @Content(schema = @Schema(type = "object")))
  String describeApi() {
    return document.toPrettyString();
  }
}
