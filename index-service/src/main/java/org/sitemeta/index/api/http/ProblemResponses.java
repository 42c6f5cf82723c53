package org.sitemeta.index.api.http;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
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

/**
 * Writes every error as an RFC 9457 problem, or for a browser as a page. A route throws {@code
 * HttpStatusException}.
 */
@Singleton
final class ProblemResponses implements ErrorResponseProcessor<byte[]> {
  private static final int MAX_DETAIL = 1_000;

  /** The JDK's {@code HttpURLConnection} asks for HTML first unless its program says otherwise. */
  private static final String JDK_ACCEPT = "text/html, image/gif, image/jpeg";

  private final ProblemPage page;

  ProblemResponses(ProblemPage page) {
    this.page = page;
  }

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
    if (isBrowser(context.getRequest())) {
      return page.write(response, input(context.getRequest(), response), detail);
    }
    Map<String, Object> problem = new LinkedHashMap<>();
    problem.put("type", "about:blank");
    problem.put("title", response.reason());
    problem.put("status", response.code());
    problem.put("detail", Truncation.truncate(detail, MAX_DETAIL));
    return response
        .contentType(MediaType.APPLICATION_JSON_PROBLEM_TYPE)
        .body(PlainJson.of(problem).getBytes(StandardCharsets.UTF_8));
  }

  private static boolean isBrowser(HttpRequest<?> request) {
    String accept = request.getHeaders().get(HttpHeaders.ACCEPT);
    return accept != null
        && accept.startsWith(MediaType.TEXT_HTML)
        && !accept.startsWith(JDK_ACCEPT)
        && !accept.contains("json");
  }

  /** Returns the words of a search, or else the last part of an address that leads nowhere. */
  private static String input(HttpRequest<?> request, MutableHttpResponse<?> response) {
    try {
      String words = request.getParameters().get("q");
      if (words != null || response.code() != HttpStatus.NOT_FOUND.getCode()) {
        return words == null ? "" : words;
      }
      String path = request.getUri().getPath().replaceFirst("/$", "");
      return path.substring(path.lastIndexOf('/') + 1);
    } catch (IllegalArgumentException malformedAddress) {
      return "";
    }
  }
}
