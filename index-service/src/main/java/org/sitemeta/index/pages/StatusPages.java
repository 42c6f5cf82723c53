package org.sitemeta.index.pages;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.domains.DomainStatuses;
import org.sitemeta.index.api.stats.Statistics;
import org.sitemeta.schemas.DomainStatus;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class StatusPages {
  private static final int ROWS = 50;
  private static final List<String> OUTCOMES =
      List.of(
          "parsed", "unchanged", "absent", "disallowed", "ignored", "alias", "invalid", "failed");

  private final DomainStatuses statuses;
  private final Statistics statistics;
  private final Clock clock;

  record DomainsView(
      List<Choice> states,
      List<Choice> outcomeChoices,
      String reason,
      List<DomainRow> rows,
      @Nullable String next) {}

  StatusPages(DomainStatuses statuses, Statistics statistics, Clock clock) {
    this.statuses = statuses;
    this.statistics = statistics;
    this.clock = clock;
  }

  @Get("/overview")
  HttpResponse<String> overview() {
    return Page.answer(
        () ->
            new Page("overview", "Overview", "/overview", new OverviewView(statistics.current())));
  }

  @Get("/domains")
  HttpResponse<String> domains(HttpRequest<?> request) {
    List<String> names = List.of("name", "state", "outcome", "reason", "cursor");
    Address address = Address.of("/domains", request.getParameters(), names);
    String name = address.first("name");
    return Page.answer(() -> name.isEmpty() ? list(address) : page(name));
  }

  @Get("/domains/{domain}")
  HttpResponse<String> domain(String domain) {
    return Page.answer(() -> page(domain));
  }

  private Page page(String name) {
    String domain = Target.parse(name).domain();
    DomainStatus status = statuses.find(domain);
    if (status == null) {
      throw new HttpStatusException(
          HttpStatus.NOT_FOUND, domain + " has not been submitted, or it was forgotten.");
    }
    return new Page("domain", domain, "/domains", new DomainView(status, clock.instant()));
  }

  private Page list(Address address) {
    var found =
        statuses.list(
            address.optional("state"),
            address.optional("outcome"),
            address.optional("reason"),
            address.optional("cursor"),
            ROWS);
    Address filters = address.without(new Address.Parameter("cursor", address.first("cursor")));
    DomainsView view =
        new DomainsView(
            Choice.among(List.of("pending", "done"), address.first("state")),
            Choice.among(OUTCOMES, address.first("outcome")),
            address.first("reason"),
            found.items().stream().map(DomainRow::of).toList(),
            found.next() == null ? null : filters.with("cursor", found.next()).href());
    return new Page("domains", "Domains", "/domains", view);
  }
}
