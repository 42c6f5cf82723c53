package org.sitemeta.index.api.submissions;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.micronaut.http.HttpParameters;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Status;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.util.Locale;
import org.sitemeta.index.api.access.RequestBodyReader;
import org.sitemeta.index.submissions.JsonListReader;
import org.sitemeta.index.submissions.Receipt;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.index.submissions.SubmissionOptionsParser;
import org.sitemeta.index.submissions.Submitter;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;

@Controller("/v1/submissions")
@ExecuteOn(TaskExecutors.BLOCKING)
final class SubmissionRoutes {
  private final Submitter submitter;
  private final RequestBodyReader bodies;

  SubmissionRoutes(Submitter submitter, RequestBodyReader bodies) {
    this.submitter = submitter;
    this.bodies = bodies;
  }

  /** Submits targets as text lines, CSV or JSON, and answers once Kafka has them. */
  @Post
  @Consumes(MediaType.ALL)
  @Status(HttpStatus.ACCEPTED)
  @Parameter(in = QUERY, name = "action")
  @Parameter(in = QUERY, name = "reference")
  @Parameter(in = QUERY, name = "urgent")
  @Parameter(in = QUERY, name = "refresh")
  @Parameter(in = QUERY, name = "onlyIfNew")
  @Parameter(in = QUERY, name = "block")
  @RequestBody(
      required = true,
      description = "The targets. JSON is one object, an array, or an object a line.",
      content = {
        @Content(mediaType = MediaType.TEXT_PLAIN, schema = @Schema(type = "string")),
        @Content(mediaType = "text/csv", schema = @Schema(type = "string")),
        @Content(
            mediaType = MediaType.APPLICATION_JSON,
            array = @ArraySchema(schema = @Schema(implementation = Submission.class)))
      })
  Receipt submit(HttpRequest<?> request) {
    Submission options = options(request.getParameters());
    String type = String.valueOf(request.getHeaders().get("Content-Type"));
    if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
      throw new HttpStatusException(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE,
          "Send the list itself as the body, as `curl --data-binary @FILE` does.");
    }
    byte[] list = bodies.read(request);
    if (list.length == 0) {
      throw badRequest("The body is empty. Send targets as text lines, CSV or JSON.");
    }
    Receipt receipt = submitter.submit(list, options, target -> {});
    if (receipt.accepted() == 0 && receipt.rejectedCount() == 1) {
      Receipt.Rejection only = receipt.rejected().get(0);
      if (only.text().isEmpty() || JsonListReader.isSyntaxFault(only.reason())) {
        throw badRequest("Line " + only.line() + ": " + only.reason() + ".");
      }
    }
    return receipt;
  }

  private static Submission options(HttpParameters parameters) {
    for (String name : parameters.names()) {
      if (!SubmissionOptionsParser.NAMES.contains(name)) {
        throw badRequest(
            "The parameter \"%s\" is unknown; this route takes %s."
                .formatted(name, String.join(", ", SubmissionOptionsParser.NAMES)));
      }
    }
    try {
      Submission options =
          SubmissionOptionsParser.override(SubmissionMessage.defaults(), parameters::get);
      if (parameters.get("block") != null && options.getAction() != Action.FORGET) {
        throw new IllegalArgumentException("\"block\" needs action=FORGET");
      }
      return options;
    } catch (IllegalArgumentException e) {
      throw badRequest("In the query, " + e.getMessage() + ".");
    }
  }

  private static HttpStatusException badRequest(String detail) {
    return new HttpStatusException(HttpStatus.BAD_REQUEST, detail);
  }
}
