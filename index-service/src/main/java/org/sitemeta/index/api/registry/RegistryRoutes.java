package org.sitemeta.index.api.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.annotation.Put;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.schemas.BundledSchemas;

/** Serves the bundled schemas. Paths are matched by hand, because clients double slashes. */
@Controller("/registry")
@Consumes(MediaType.ALL)
@Produces(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
final class RegistryRoutes {
  private static final String TYPE = "application/vnd.schemaregistry.v1+json";

  private final RegistryProtocol protocol;
  private final boolean inUse;

  RegistryRoutes(KafkaClients broker) {
    protocol = new RegistryProtocol(new RegistrySubjects(broker::topic));
    inUse = broker.schemaIds() instanceof BundledSchemas;
  }

  @Get("{/path:.*}")
  HttpResponse<byte[]> read(HttpRequest<?> request, @Nullable String path) {
    return answer(request, protocol::get);
  }

  @Post("{/path:.*}")
  HttpResponse<byte[]> lookUp(
      HttpRequest<?> request, @Nullable String path, @Body Optional<byte[]> body) {
    return answer(request, segments -> protocol.post(segments, body.orElse(new byte[0])));
  }

  @Put("{/path:.*}")
  HttpResponse<byte[]> change(@Nullable String path) {
    return refusal(RegistryProtocol.readOnly());
  }

  @Delete("{/path:.*}")
  HttpResponse<byte[]> delete(@Nullable String path) {
    return refusal(RegistryProtocol.readOnly());
  }

  private HttpResponse<byte[]> answer(HttpRequest<?> request, Function<List<String>, Object> call) {
    if (!inUse) {
      // The bundled ids would stand for other schemas than the messages mean.
      return refusal(new RegistryError(404, "Ask the registry that SITEMETA_REGISTRY_URL names."));
    }
    List<String> segments =
        Arrays.stream(request.getUri().getRawPath().split("/", -1))
            .filter(segment -> !segment.isEmpty())
            .skip(1)
            .map(segment -> URLDecoder.decode(segment, UTF_8))
            .toList();
    try {
      return json(200, call.apply(segments));
    } catch (RegistryError e) {
      return refusal(e);
    }
  }

  private static HttpResponse<byte[]> refusal(RegistryError error) {
    return json(
        error.status(),
        Map.of("error_code", error.code(), "message", String.valueOf(error.getMessage())));
  }

  private static HttpResponse<byte[]> json(int status, Object body) {
    return HttpResponse.status(HttpStatus.valueOf(status))
        .contentType(TYPE)
        .body(PlainJson.of(body).getBytes(UTF_8));
  }
}
