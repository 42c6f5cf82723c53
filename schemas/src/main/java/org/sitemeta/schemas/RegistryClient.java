package org.sitemeta.schemas;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The ids of a registry that speaks Confluent's protocol. A topic's subject is its name and {@code
 * -value}. Answers are kept, so only the first use of a schema needs the registry.
 *
 * <p>An id counts against a message only if the registry says that it is unknown, or forbids it
 * while it serves a known one. Every other failure, a refused password too, is an {@code
 * UncheckedIOException}, to be tried again.
 */
public final class RegistryClient implements SchemaIds {
  private static final String TYPE = "application/vnd.schemaregistry.v1+json";
  private static final int NO_SUCH_SCHEMA = 40403;
  private static final int TIMEOUT_SECONDS = 10;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final RegistryAccess access;
  private final Function<Topic, String> topicNames;
  private final HttpClient http;
  private final Map<Topic, Integer> ids = new ConcurrentHashMap<>();
  private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

  private record Answer(int status, JsonNode body) {}

  public RegistryClient(RegistryAccess access, Function<Topic, String> topicNames) {
    this.access = access;
    this.topicNames = topicNames;
    http = access.newClient();
  }

  @Override
  public int idOf(Topic topic) {
    Integer known = ids.get(topic);
    if (known != null) {
      return known;
    }
    Schema schema = BundledSchemas.latest(topic).schema();
    String subject = topicNames.apply(topic) + "-value";
    // The look-up comes first, so that an account which may only read works with schemas that the
    // operator has registered.
    Answer answer = post("/subjects/" + subject, schema);
    if (answer.status() == 404) {
      answer = post("/subjects/" + subject + "/versions", schema);
    }
    if (answer.status() != 200 || !answer.body().path("id").isInt()) {
      throw refused("register " + subject, answer);
    }
    int id = answer.body().path("id").intValue();
    schemas.put(id, schema);
    ids.put(topic, id);
    return id;
  }

  @Override
  public @Nullable Schema schemaOf(int id) {
    Schema known = schemas.get(id);
    if (known != null || id <= 0) {
      return known;
    }
    Answer answer = fetch(id);
    if (answer.status() == 403 && servesKnownId()) {
      // Redpanda grants rights by subject, and an unknown id has none. Asking again rules out
      // rights that were mended between the two requests.
      answer = fetch(id);
      if (answer.status() == 403) {
        return null;
      }
    }
    JsonNode body = answer.body();
    if (answer.status() == 404 && body.path("error_code").asInt() == NO_SUCH_SCHEMA) {
      return null;
    }
    if (answer.status() != 200 || !body.path("schema").isTextual()) {
      throw refused("give schema " + id, answer);
    }
    Schema schema = parse(id, body);
    schemas.put(id, schema);
    return schema;
  }

  private boolean servesKnownId() {
    return schemas.keySet().stream().findAny().filter(id -> fetch(id).status() == 200).isPresent();
  }

  private Answer fetch(int id) {
    return send(access.request("/schemas/ids/" + id));
  }

  private static Schema parse(int id, JsonNode body) {
    String refusal = "schema id " + id + " is not a self-contained Avro schema";
    if (!body.path("schemaType").asText("AVRO").equals("AVRO")
        || !body.path("references").isEmpty()) {
      throw new MalformedMessageException(refusal, null);
    }
    try {
      return new Schema.Parser().setValidateDefaults(false).parse(body.path("schema").asText());
    } catch (AvroRuntimeException e) {
      throw new MalformedMessageException(refusal, e);
    }
  }

  private Answer post(String path, Schema schema) {
    String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
    return send(
        access.request(path).header("Content-Type", TYPE).POST(BodyPublishers.ofString(body)));
  }

  private Answer send(HttpRequest.Builder request) {
    // The client's own time-out would end at the headers.
    Future<HttpResponse<String>> pending =
        http.sendAsync(
            request.header("Accept", TYPE + ", application/json").build(), BodyHandlers.ofString());
    try {
      HttpResponse<String> response = pending.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      return new Answer(response.statusCode(), json(response.body()));
    } catch (ExecutionException e) {
      throw fault("cannot be reached: " + e.getCause(), e);
    } catch (TimeoutException e) {
      throw fault("did not answer in " + TIMEOUT_SECONDS + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw fault("was not waited for", e);
    } finally {
      pending.cancel(true);
    }
  }

  private static JsonNode json(String body) {
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }

  private UncheckedIOException refused(String what, Answer answer) {
    String message = answer.body().path("message").asText("not a registry's answer");
    return fault("did not %s: HTTP %d, %.500s".formatted(what, answer.status(), message), null);
  }

  private UncheckedIOException fault(String reason, @Nullable Exception cause) {
    String message = access + " " + reason;
    return new UncheckedIOException(message, new IOException(message, cause));
  }
}
