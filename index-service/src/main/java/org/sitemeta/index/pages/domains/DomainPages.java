package org.sitemeta.index.pages.domains;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.domains.DomainPage;
import org.sitemeta.index.api.domains.DomainStatusReader;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.SelectOption;
import org.sitemeta.index.pages.site.SiteLookup;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class DomainPages {
  private static final int ROWS = 50;
  private static final List<String> OUTCOMES =
      List.of(
          "parsed", "unchanged", "absent", "disallowed", "ignored", "alias", "invalid", "failed");

  private final DomainStatusReader statuses;
  private final SiteLookup sites;

  record DomainsView(
      List<SelectOption> states,
      List<SelectOption> outcomeChoices,
      String reason,
      List<DomainSummary> rows,
      @Nullable String next) {}

  DomainPages(DomainStatusReader statuses, SiteLookup sites) {
    this.statuses = statuses;
    this.sites = sites;
  }

  @Get("/domains")
  HttpResponse<String> domains(HttpRequest<?> request) {
    List<String> names = List.of("name", "state", "outcome", "reason", "cursor");
    PageUrl address = PageUrl.of("/domains", request.getParameters(), names);
    String name = address.first("name");
    return name.isEmpty()
        ? HtmlPage.answer(() -> list(address), () -> page(address, new DomainPage(List.of(), null)))
        : sites.answer(name);
  }

  private HtmlPage list(PageUrl address) {
    var found =
        statuses.list(
            address.optional("state"),
            address.optional("outcome"),
            address.optional("reason"),
            address.optional("cursor"),
            ROWS);
    return page(address, found);
  }

  private static HtmlPage page(PageUrl address, DomainPage found) {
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
