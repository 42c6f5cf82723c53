package org.sitemeta.index.api.registry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.BundledSchemas.Version;

/** The read side of Confluent's REST protocol. An answer is maps and lists, to write as JSON. */
final class RegistryProtocol {
  /** Several times our largest schema, and too little for a chain of types to fill the stack. */
  private static final int MAX_BODY_BYTES = 64 << 10;

  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(64).build())
              .build());
  private static final Map<String, String> CONFIG = Map.of("compatibilityLevel", "FULL_TRANSITIVE");
  private static final Map<String, String> MODE = Map.of("mode", "READONLY");

  private final RegistrySubjects subjects;

  RegistryProtocol(RegistrySubjects subjects) {
    this.subjects = subjects;
  }

  Object get(List<String> path) {
    if (!path.isEmpty() && path.get(0).equals("associations")) {
      return List.of();
    }
    return switch (pathPattern(path)) {
      case "" -> Map.of();
      case "contexts" -> List.of(".");
      case "config" -> CONFIG;
      case "mode" -> MODE;
      case "config/*", "mode/*" -> {
        subjects.versions(path.get(1));
        yield path.get(0).equals("mode") ? MODE : CONFIG;
      }
      case "schemas" -> BundledSchemas.versions().stream().map(this::describe).toList();
      case "schemas/types" -> List.of("AVRO");
      case "schemas/ids/*" -> Map.of("schema", subjects.withId(path.get(2)).schema().toString());
      case "schemas/ids/*/schema" -> tree(subjects.withId(path.get(2)));
      case "schemas/ids/*/subjects" -> List.of(subjects.name(subjects.withId(path.get(2)).topic()));
      case "schemas/ids/*/versions" -> {
        Version found = subjects.withId(path.get(2));
        yield List.of(Map.of("subject", subjects.name(found.topic()), "version", found.version()));
      }
      case "subjects" -> subjects.names();
      case "subjects/*/versions" ->
          subjects.versions(path.get(1)).stream().map(Version::version).toList();
      case "subjects/*/versions/*" -> describe(subjects.version(path.get(1), path.get(3)));
      case "subjects/*/versions/*/schema" -> tree(subjects.version(path.get(1), path.get(3)));
      case "subjects/*/versions/*/referencedby" -> {
        subjects.version(path.get(1), path.get(3));
        yield List.of();
      }
      default -> throw noSuchPath();
    };
  }

  Object post(List<String> path, byte[] body) {
    RegistryError unknown =
        switch (pathPattern(path)) {
          case "subjects/*" -> new RegistryError(40403, "Schema not found.");
          case "subjects/*/versions" -> readOnly();
          default -> throw noSuchPath();
        };
    return describe(subjects.find(path.get(1), schema(body)).orElseThrow(() -> unknown));
  }

  static RegistryError readOnly() {
    return new RegistryError(
        42205,
        "This registry is read-only: use a schema from /subjects/{subject}/versions/latest.");
  }

  /** Returns the path with a star for each segment that is a subject, a version or an id. */
  private static String pathPattern(List<String> path) {
    List<String> shape = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      boolean value = path.get(0).equals("schemas") ? i == 2 : i % 2 == 1;
      // Escaped, so that a slash which was sent encoded does not pass for a separator.
      shape.add(value ? "*" : path.get(i).replace("/", "%2F"));
    }
    return String.join("/", shape);
  }

  private Map<String, Object> describe(Version version) {
    return Map.of(
        "subject", subjects.name(version.topic()),
        "version", version.version(),
        "id", version.id(),
        "schema", version.schema().toString());
  }

  private static Object tree(Version version) {
    try {
      return JSON.readValue(version.schema().toString(), Object.class);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Schema schema(byte[] body) {
    if (body.length > MAX_BODY_BYTES) {
      throw new RegistryError(413, "A request holds at most " + MAX_BODY_BYTES + " bytes.");
    }
    try {
      JsonNode text = JSON.readTree(body).path("schema");
      if (!text.isTextual()) {
        throw new RegistryError(42201, "Invalid schema: expected {\"schema\": \"...\"}.");
      }
      // Read here first, for the limit on nesting.
      String checked = JSON.readTree(text.asText()).toString();
      return new Schema.Parser().setValidateDefaults(false).parse(checked);
    } catch (IOException e) {
      throw new RegistryError(42201, "Invalid schema: it is not JSON, or is nested too deeply.");
    } catch (AvroRuntimeException | IllegalArgumentException | NullPointerException e) {
      // Avro reports a type that is not defined with the last of these.
      throw new RegistryError(42201, "Invalid schema: " + e.getMessage());
    }
  }

  private static RegistryError noSuchPath() {
    return new RegistryError(404, "This registry has no such path.");
  }
}
