package org.sitemeta.index.api.domains;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.Status;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.ingest.SubmissionIntake;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.schemas.DomainStatus;

/** The statuses of domains, and forgetting them. */
@Controller("/v1/domains")
@ExecuteOn(TaskExecutors.BLOCKING)
final class DomainRoutes {
  private final DomainStatusReader statuses;
  private final SubmissionIntake submissions;

  DomainRoutes(DomainStatusReader statuses, SubmissionIntake submissions) {
    this.statuses = statuses;
    this.submissions = submissions;
  }

  /** Lists the statuses of domains, by name. */
  @Get
  DomainPage list(
      HttpRequest<?> request,
      @QueryValue @Nullable String state,
      @QueryValue @Nullable String outcome,
      @QueryValue @Nullable String reason,
      @QueryValue @Nullable String cursor,
      @QueryValue @Nullable String limit) {
    QueryParameters.only(request, Set.of("state", "outcome", "reason", "cursor", "limit"));
    return statuses.list(state, outcome, reason, cursor, Paging.limit(limit));
  }

  /** Gives a domain's status. Any spelling of any of its hosts names it. */
  @Get("/{domain}")
  DomainStatus status(HttpRequest<?> request, String domain) {
    QueryParameters.only(request, Set.of());
    String name = Domains.of(domain);
    DomainStatus status = statuses.find(name);
    if (status == null) {
      throw new HttpStatusException(
          HttpStatus.NOT_FOUND, name + " has not been submitted, or has been forgotten or blocked");
    }
    return status;
  }

  /** Forgets a domain. A subdomain other than www forgets only what that target brought. */
  @Delete("/{domain}")
  @Status(HttpStatus.NO_CONTENT)
  void forget(HttpRequest<?> request, String domain) {
    QueryParameters.only(request, Set.of());
    submissions.forgetNow(Target.parse(domain), options -> {});
  }
}
