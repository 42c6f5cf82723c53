package org.sitemeta.index.pages.domains;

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
import org.sitemeta.index.api.domains.DomainStatusReader;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.SelectOption;
import org.sitemeta.schemas.DomainStatus;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class DomainPages {
  private static final int ROWS = 50;
  private static final List<String> OUTCOMES =
      List.of(
          "parsed", "unchanged", "absent", "disallowed", "ignored", "alias", "invalid", "failed");

  private final DomainStatusReader statuses;
  private final Clock clock;

  record DomainsView(
      List<SelectOption> states,
      List<SelectOption> outcomeChoices,
      String reason,
      List<DomainSummary> rows,
      @Nullable String next) {}

  DomainPages(DomainStatusReader statuses, Clock clock) {
    this.statuses = statuses;
    this.clock = clock;
  }

  @Get("/domains")
  HttpResponse<String> domains(HttpRequest<?> request) {
    List<String> names = List.of("name", "state", "outcome", "reason", "cursor");
    PageUrl address = PageUrl.of("/domains", request.getParameters(), names);
    String name = address.first("name");
    return HtmlPage.answer(() -> name.isEmpty() ? list(address) : page(name));
  }

  @Get("/domains/{domain}")
  HttpResponse<String> domain(String domain) {
    return HtmlPage.answer(() -> page(domain));
  }

  private HtmlPage page(String name) {
    String domain = Target.parse(name).domain();
    DomainStatus status = statuses.find(domain);
    if (status == null) {
      throw new HttpStatusException(
          HttpStatus.NOT_FOUND, domain + " has not been submitted, or it was forgotten.");
    }
    return new HtmlPage(
        "domains/domain", domain, "/domains", new DomainView(status, clock.instant()));
  }

  private HtmlPage list(PageUrl address) {
    var found =
        statuses.list(
            address.optional("state"),
            address.optional("outcome"),
            address.optional("reason"),
            address.optional("cursor"),
            ROWS);
    PageUrl filters = address.without(new PageUrl.Parameter("cursor", address.first("cursor")));
    DomainsView view =
        new DomainsView(
            SelectOption.among(List.of("pending", "done"), address.first("state")),
            SelectOption.among(OUTCOMES, address.first("outcome")),
            address.first("reason"),
            found.items().stream().map(DomainSummary::of).toList(),
            found.next() == null ? null : filters.with("cursor", found.next()).href());
    return new HtmlPage("domains/domains", "Domains", "/domains", view);
  }
}
