package org.sitemeta.index.api.http;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.TransientFailureException;

/** Gives our own exceptions their status. */
@Controller
final class ExceptionHandlers {
  private final ProblemResponses problems;

  ExceptionHandlers(ProblemResponses problems) {
    this.problems = problems;
  }

  @Error(global = true)
  HttpResponse<byte[]> unavailable(HttpRequest<?> request, TransientFailureException fault) {
    return problem(request, HttpStatus.SERVICE_UNAVAILABLE, fault)
        .header(HttpHeaders.RETRY_AFTER, "2");
  }

  @Error(global = true)
  HttpResponse<byte[]> invalidMessage(HttpRequest<?> request, InvalidMessageException fault) {
    return problem(request, HttpStatus.BAD_REQUEST, fault);
  }

  @Error(global = true)
  HttpResponse<byte[]> badTarget(HttpRequest<?> request, BadTargetException fault) {
    return problem(request, HttpStatus.BAD_REQUEST, fault);
  }

  private MutableHttpResponse<byte[]> problem(
      HttpRequest<?> request, HttpStatus status, RuntimeException fault) {
    ErrorContext context =
        ErrorContext.builder(request).errorMessage(String.valueOf(fault.getMessage())).build();
    return problems.processResponse(context, HttpResponse.status(status));
  }
}
