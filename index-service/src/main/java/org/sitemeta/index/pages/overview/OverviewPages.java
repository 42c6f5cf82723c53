package org.sitemeta.index.pages.overview;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import org.sitemeta.index.api.stats.StatsCollector;
import org.sitemeta.index.pages.layout.HtmlPage;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class OverviewPages {
  private final StatsCollector statistics;

  OverviewPages(StatsCollector statistics) {
    this.statistics = statistics;
  }

  @Get("/overview")
  HttpResponse<String> overview() {
    return HtmlPage.answer(
        () ->
            new HtmlPage(
                "overview/overview",
                "Overview",
                "/overview",
                new OverviewView(statistics.current())));
  }
}
