package org.sitemeta.index.api.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.web.router.Router;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.search.query.StoredIndex;

class OpenApiIT {
  private final StoredIndex index = StoredIndex.empty();
  private final JsonNode document = index.json("/v1/openapi.json");

  @Test
  void swaggersOwnParserFindsNoFault() {
    assertThat(new OpenAPIV3Parser().readContents(document.toString()).getMessages()).isEmpty();
    assertThat(document.findValuesAsText("$ref"))
        .allMatch(reference -> document.at(reference.substring(1)).isObject());
  }

  @Test
  void everyRouteOfTheApiHasASummaryAndDescribedParameters() {
    var routes =
        index
            .bean(Router.class)
            .uriRoutes()
            .filter(route -> !route.getHttpMethodName().equals("HEAD"))
            .filter(route -> route.getUriMatchTemplate().toPathString().startsWith("/v1/"))
            .toList();
    assertThat(routes).hasSizeGreaterThan(5);
    for (var route : routes) {
      JsonNode operation =
          document
              .path("paths")
              .path(route.getUriMatchTemplate().toPathString().replace(":.+", ""))
              .path(route.getHttpMethodName().toLowerCase(Locale.ROOT));
      assertThat(operation.path("summary").asText()).as("%s", route).isNotEmpty();
      assertThat(operation.path("parameters"))
          .as("the parameters of %s, by parameters.json", route)
          .allMatch(parameter -> parameter.has("description"));
    }
  }

  /** A route that reads its own parameters names them all when it refuses an unknown one. */
  @Test
  void theDocumentedParametersAreThoseThatARouteTakes() {
    for (String path :
        List.of(
            "/v1/adjuncts",
            "/v1/facets",
            "/v1/export",
            "/v1/dead-letters",
            "/v1/profiles",
            "/v1/profiles/{site}/history",
            "/v1/changes",
            "/v1/places",
            "/v1/domains/{domain}/adjuncts",
            "/v1/domains/{domain}/adjuncts/{adjunctId}")) {
      String route = path.replaceAll("\\{\\w+}", "shop.test") + "?unknown=1";
      String taken = index.json(route, 400).get("detail").asText().replaceAll(".* takes |\\.$", "");
      var documented = new ArrayList<String>();
      for (JsonNode parameter : document.path("paths").path(path).at("/get/parameters")) {
        if (parameter.path("in").asText().equals("query")) {
          documented.add(parameter.path("name").asText());
        }
      }
      assertThat(documented).as(path).containsExactlyInAnyOrder(taken.split(", ", -1));
    }
  }

  @Test
  void anAdjunctIsDescribedAsItIsServed() {
    index.put(StoredIndex.adjunct("a"));
    JsonNode served = index.json("/v1/domains/shop.test/adjuncts/a");
    JsonNode described = document.at("/components/schemas/Adjunct/properties");
    assertThat(described.size()).isEqualTo(served.size());
    for (Map.Entry<String, JsonNode> field : served.properties()) {
      JsonNode schema = described.get(field.getKey());
      if (field.getValue().isNull()) {
        assertThat(schema.path("nullable").asBoolean()).as(field.getKey()).isTrue();
      } else {
        assertThat(schema.get("type").asText().replace("integer", "number"))
            .isEqualToIgnoringCase(field.getValue().getNodeType().name());
      }
    }
  }
}
