package org.sitemeta.index.pages.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.index.api.access.AccessPolicy;
import org.sitemeta.index.api.access.RequestBodyReader;
import org.sitemeta.index.api.domains.DomainStatusReader;
import org.sitemeta.index.api.submissions.Receipt;
import org.sitemeta.index.api.submissions.SubmissionMessage;
import org.sitemeta.index.api.submissions.Submitter;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.schemas.Submission;

@Controller("/submit")
@Consumes(MediaType.ALL)
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class SubmitPages {
  /** Another replica, whose clock may be behind, notes the time of a submission. */
  private static final Duration CLOCK_SLACK = Duration.ofSeconds(1);

  private static final int MAX_FIELDS = 16;

  private final Submitter submitter;
  private final DomainStatusReader statuses;
  private final AccessPolicy access;
  private final RequestBodyReader bodies;
  private final Clock clock;

  record FormView(String list, boolean urgent, boolean once, boolean asksToken) {}

  private record Form(Map<String, List<String>> fields) {
    String text(String name) {
      return fields.getOrDefault(name, List.of("")).get(0);
    }

    boolean has(String name) {
      return !text(name).isEmpty();
    }
  }

  SubmitPages(
      Submitter submitter,
      DomainStatusReader statuses,
      AccessPolicy access,
      RequestBodyReader bodies,
      Clock clock) {
    this.submitter = submitter;
    this.statuses = statuses;
    this.access = access;
    this.bodies = bodies;
    this.clock = clock;
  }

  @Get
  HttpResponse<String> form(HttpRequest<?> request) {
    return HtmlPage.answer(
        () -> formPage(new Form(request.getParameters().asMap()), HttpStatus.OK, ""));
  }

  @Post
  HttpResponse<String> submit(HttpRequest<?> request) {
    return HtmlPage.answer(() -> submitted(read(request)));
  }

  @Post("/progress")
  HttpResponse<String> progress(HttpRequest<?> request) {
    return HtmlPage.answer(
        () -> {
          Form form = read(request);
          if (!form.text("since").matches("[0-9]{1,15}")) {
            throw new HttpStatusException(HttpStatus.BAD_REQUEST, "The form is incomplete.");
          }
          List<String> domains =
              Arrays.stream(form.text("domains").split(" ", ProgressView.MAX_DOMAINS + 1))
                  .limit(ProgressView.MAX_DOMAINS)
                  .map(Domains::of)
                  .distinct()
                  .toList();
          return progressPage(
              null, domains, Instant.ofEpochMilli(Long.parseLong(form.text("since"))));
        });
  }

  /** A fault gives the form back as it was filled in, so that the list is not lost. */
  private HtmlPage submitted(Form form) {
    if (!access.permitsWrite(form.text("token").strip())) {
      // A 401 would make the browser drop the password that it reads with.
      return formPage(form, HttpStatus.FORBIDDEN, "The API token is missing or wrong.");
    }
    Submission options = SubmissionMessage.defaults();
    options.setUrgent(form.has("urgent"));
    options.setRefresh(!form.has("once"));
    Instant since = clock.instant().minus(CLOCK_SLACK);
    Set<String> domains = new LinkedHashSet<>();
    Receipt receipt;
    try {
      receipt =
          submitter.submit(
              form.text("list").getBytes(UTF_8),
              options,
              accepted -> {
                if (domains.size() < ProgressView.MAX_DOMAINS) {
                  domains.add(accepted.target().domain());
                }
              });
    } catch (TransientFailureException e) {
      return formPage(form, HttpStatus.SERVICE_UNAVAILABLE, "Try again. " + e.getMessage());
    }
    return receipt.accepted() + receipt.rejectedCount() == 0
        ? formPage(form, HttpStatus.BAD_REQUEST, "The list holds no domain.")
        : progressPage(receipt, List.copyOf(domains), since);
  }

  private HtmlPage formPage(Form form, HttpStatus status, String fault) {
    FormView view =
        new FormView(
            form.text("list"), form.has("urgent"), form.has("once"), access.writesNeedToken());
    return new HtmlPage("submit/submit", "Submit", "/submit", view).refused(status, fault);
  }

  /** The first look needs no database: nothing of the list can have been read yet. */
  private HtmlPage progressPage(@Nullable Receipt receipt, List<String> domains, Instant since) {
    ProgressView view =
        ProgressView.of(
            receipt, domains, since, receipt == null ? statuses.findAll(domains) : List.of());
    return new HtmlPage("submit/progress", "Progress", "/submit", view);
  }

  private Form read(HttpRequest<?> request) {
    String body = new String(bodies.read(request), UTF_8);
    try {
      return new Form(new QueryStringDecoder(body, UTF_8, false, MAX_FIELDS, true).parameters());
    } catch (IllegalArgumentException e) {
      throw new HttpStatusException(HttpStatus.BAD_REQUEST, "The form is not URL-encoded.");
    }
  }
}
