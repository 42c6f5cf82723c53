package org.sitemeta.index.pages.site;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class SitePages {
  private final SiteLookup sites;

  SitePages(SiteLookup sites) {
    this.sites = sites;
  }

  @Get("/sites/{name}")
  HttpResponse<String> site(String name) {
    return sites.answer(name);
  }

  @Get("/domains/{domain}")
  HttpResponse<String> domain(String domain) {
    return sites.answer(domain);
  }

  @Get("/sites/{name}/history")
  HttpResponse<String> history(HttpRequest<?> request, String name) {
    return sites.answerHistory(name, request.getParameters());
  }
}
