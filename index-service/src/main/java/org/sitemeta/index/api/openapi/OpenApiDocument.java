package org.sitemeta.index.api.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/**
 * Completes the document that the compiler writes from the routes and their Javadoc. That one
 * cannot know the types of parameters that a route reads itself ({@code parameters.json}), the form
 * of Avro records in our JSON, or errors and the routes outside {@code /v1} ({@code base.json}).
 */
final class OpenApiDocument {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String COMPILED = "/META-INF/swagger/sitemeta.json";

  private final JsonNode compiled = resource(COMPILED);
  private final JsonNode parameters = resource("parameters.json");
  private final JsonNode document = resource("base.json");
  private final Map<String, ObjectNode> avroSchemas = AvroSchemas.byName();

  private OpenApiDocument() {}

  static JsonNode assemble() {
    var parts = new OpenApiDocument();
    ObjectNode paths = parts.document.withObject("/paths");
    for (Map.Entry<String, JsonNode> route : parts.compiled.path("paths").properties()) {
      String path = route.getKey();
      if (path.startsWith("/v1/")) {
        route
            .getValue()
            .properties()
            .forEach(e -> parts.complete(path, e.getKey(), (ObjectNode) e.getValue()));
        paths.set(path, route.getValue());
        parts.addSchemasOf(route.getValue());
      }
    }
    return parts.document;
  }

  private void complete(String path, String method, ObjectNode operation) {
    // Generated clients name their methods by it, so it must not follow the names of ours.
    operation.put("operationId", operationId(method, path));
    operation.putArray("tags").add(path.split("[/.]", -1)[2]);
    for (JsonNode parameter : operation.path("parameters")) {
      String name = parameter.path("name").asText();
      JsonNode known = parameters.get(parameters.has(path + ' ' + name) ? path + ' ' + name : name);
      if (known != null) {
        ((ObjectNode) parameter).setAll((ObjectNode) known);
      }
    }
    ObjectNode responses = operation.withObject("/responses");
    responses.properties().forEach(e -> complete(e.getKey(), (ObjectNode) e.getValue()));
    responses.putObject("default").put("$ref", "#/components/responses/Problem");
  }

  private static void complete(String status, ObjectNode response) {
    if (response.path("description").asText().endsWith(status + " response")) {
      response.put("description", HttpStatus.valueOf(Integer.parseInt(status)).getReason());
    }
    // The compiler takes JSON for the default, and puts what the route accepts in its place.
    if (response.get("content") instanceof ObjectNode content && content.has("*/*")) {
      content.set("application/json", content.remove("*/*"));
    }
  }

  /** Adds the schemas that a part refers to, and those that they refer to. */
  private void addSchemasOf(JsonNode part) {
    ObjectNode schemas = document.withObject("/components/schemas");
    for (String reference : part.findValuesAsText("$ref")) {
      String name = reference.substring(reference.lastIndexOf('/') + 1);
      if (!schemas.has(name)) {
        JsonNode avro = avroSchemas.get(name);
        JsonNode schema = avro == null ? compiled.at(reference.substring(1)) : avro;
        schemas.set(name, schema);
        addSchemasOf(schema);
      }
    }
  }

  /** Gives {@code getDomainsByDomain} for {@code GET /v1/domains/{domain}}. */
  private static String operationId(String method, String path) {
    var id = new StringBuilder(method);
    for (String word : path.substring("/v1/".length()).replace("{", "by/").split("\\W+", -1)) {
      if (!word.isEmpty()) {
        id.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
      }
    }
    return id.toString();
  }

  private static JsonNode resource(String name) {
    try (InputStream in = OpenApiDocument.class.getResourceAsStream(name)) {
      return JSON.readTree(Objects.requireNonNull(in, name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
