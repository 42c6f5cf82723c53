package org.sitemeta.index.api.access;

import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import org.jspecify.annotations.Nullable;

/**
 * Puts every request to {@link AccessPolicy}, and tells browsers to trust nothing in any answer.
 */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
final class AccessFilter implements Ordered {
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; img-src %s;"
          + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final AccessPolicy access;
  private final RequestBodyReader bodies;
  private final ErrorResponseProcessor<?> problems;
  private final String policy;

  AccessFilter(
      AccessPolicy access,
      RequestBodyReader bodies,
      ErrorResponseProcessor<?> problems,
      RemoteImages images) {
    this.access = access;
    this.bodies = bodies;
    this.problems = problems;
    policy = POLICY.formatted(images.sources());
  }

  @RequestFilter
  @Nullable HttpResponse<?> authorize(HttpRequest<?> request) {
    AccessPolicy.Denial denial = access.check(request);
    if (denial == null) {
      return bodies.isTooLarge(request.getContentLength())
          ? problem(request, HttpStatus.REQUEST_ENTITY_TOO_LARGE, bodies.tooLargeMessage())
          : null;
    }
    MutableHttpResponse<?> response = problem(request, denial.status(), denial.detail());
    if (denial.offersBasic()) {
      response.header(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"sitemeta\"");
    }
    if (denial.status() == HttpStatus.UNAUTHORIZED) {
      response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"sitemeta\"");
    }
    return response;
  }

  @ResponseFilter
  void addSecurityHeaders(HttpRequest<?> request, MutableHttpResponse<?> response) {
    response
        .getHeaders()
        .set("Content-Security-Policy", policy)
        .set("X-Content-Type-Options", "nosniff")
        .set("Cross-Origin-Resource-Policy", "same-origin")
        .set("Referrer-Policy", "same-origin");
    if (request.getPath().startsWith("/uploads/")) {
      // The path is a secret. With no-referrer, the page's own form would send "Origin: null".
      response
          .getHeaders()
          .set("Referrer-Policy", "strict-origin")
          .set(HttpHeaders.CACHE_CONTROL, "no-store");
    }
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  private MutableHttpResponse<?> problem(HttpRequest<?> request, HttpStatus status, String detail) {
    return problems.processResponse(
        ErrorContext.builder(request).errorMessage(detail).build(), HttpResponse.status(status));
  }
}
