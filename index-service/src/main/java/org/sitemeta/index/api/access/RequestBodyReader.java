package org.sitemeta.index.api.access;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;

/** Reads a request's body as it was sent, whatever type it claims, up to the limit. */
@Singleton
public final class RequestBodyReader {
  private final int limit;

  RequestBodyReader(Settings settings) {
    limit = settings.get(IndexConfig.API_MAX_REQUEST_SIZE);
  }

  /** Returns what holds Micronaut to the same limit, and leaves origins to {@link AccessPolicy}. */
  public static Map<String, Object> micronautProperties(Settings settings) {
    return Map.of(
        "micronaut.server.max-request-size", settings.get(IndexConfig.API_MAX_REQUEST_SIZE),
        "micronaut.server.max-request-buffer-size", settings.get(IndexConfig.API_MAX_REQUEST_SIZE),
        "micronaut.server.cors.localhost-pass-through", true);
  }

  /** Blocks until the body is there. */
  public byte[] read(HttpRequest<?> request) {
    try (InputStream in = ((ServerHttpRequest<?>) request).byteBody().toInputStream()) {
      byte[] body = in.readNBytes(limit + 1);
      if (isTooLarge(body.length)) {
        throw tooLarge();
      }
      return body;
    } catch (ContentLengthExceededException e) {
      throw tooLarge();
    } catch (IOException e) {
      throw e.getCause() instanceof ContentLengthExceededException
          ? tooLarge()
          : new HttpStatusException(HttpStatus.BAD_REQUEST, "The body is cut off or damaged.");
    }
  }

  boolean isTooLarge(long length) {
    return length > limit;
  }

  String tooLargeMessage() {
    return "A request may have at most %d bytes (%s). Send it in parts, as `sitemeta submit` does."
        .formatted(limit, IndexConfig.API_MAX_REQUEST_SIZE.variable());
  }

  private HttpStatusException tooLarge() {
    return new HttpStatusException(HttpStatus.REQUEST_ENTITY_TOO_LARGE, tooLargeMessage());
  }
}
