package org.sitemeta.index.api.http;

import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.response.Error;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.text.Truncation;

/** Writes every error as an RFC 9457 problem. A route throws {@code HttpStatusException}. */
@Singleton
final class ProblemResponses implements ErrorResponseProcessor<byte[]> {
  private static final int MAX_DETAIL = 1_000;

  @Override
  @SuppressWarnings("unchecked") // The response has no body yet.
  public MutableHttpResponse<byte[]> processResponse(
      ErrorContext context, MutableHttpResponse<?> response) {
    if (context.getRequest().getMethod() == HttpMethod.HEAD) {
      return (MutableHttpResponse<byte[]>) response;
    }
    String detail =
        response.code() == HttpStatus.INTERNAL_SERVER_ERROR.getCode()
            ? "The server's log has the cause."
            : context.getErrors().stream().map(Error::getMessage).collect(Collectors.joining("; "));
    Map<String, Object> problem = new LinkedHashMap<>();
    problem.put("type", "about:blank");
    problem.put("title", response.reason());
    problem.put("status", response.code());
    problem.put("detail", Truncation.truncate(detail, MAX_DETAIL));
    return response
        .contentType(MediaType.APPLICATION_JSON_PROBLEM_TYPE)
        .body(PlainJson.of(problem).getBytes(StandardCharsets.UTF_8));
  }
}
