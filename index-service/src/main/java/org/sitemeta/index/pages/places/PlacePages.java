package org.sitemeta.index.pages.places;

import io.micronaut.http.HttpParameters;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.index.api.access.RemoteImages;
import org.sitemeta.index.api.places.FoundPlace;
import org.sitemeta.index.api.places.PlaceFilter;
import org.sitemeta.index.api.places.PlacePage;
import org.sitemeta.index.api.places.PlaceQueries;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.parts.ResultPage;
import org.sitemeta.index.search.query.QueryParameters;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class PlacePages {
  private static final int MAX_PLOTTED = 2_000;
  private static final int READ_AT_ONCE = 1_000;

  private final PlaceQueries places;
  private final RemoteImages images;
  private final Clock clock;

  PlacePages(PlaceQueries places, RemoteImages images, Clock clock) {
    this.places = places;
    this.images = images;
    this.clock = clock;
  }

  @Get("/places")
  HttpResponse<String> places(HttpRequest<?> request) {
    HttpParameters given = request.getParameters();
    PageUrl address = PageUrl.of("/places", given, PlaceSearch.PARAMETERS);
    return HtmlPage.answer(
        () -> search(PlaceSearch.of(address, places), given),
        () ->
            page(PlaceSearch.unread(address), ResultPage.empty(address), PlacesView.Matches.NONE));
  }

  private HtmlPage search(PlaceSearch search, HttpParameters given) {
    PlaceFilter filter = PlaceFilter.of(new QueryParameters(search.query().asMap()));
    ResultPage<FoundPlace> listed =
        ResultPage.read(
            search.address(),
            given,
            (limit, cursor) -> {
              PlacePage page = places.search(filter, limit, cursor);
              return new ResultPage.Batch<>(page.items(), page.next());
            });
    return page(search, listed, matches(filter));
  }

  private PlacesView.Matches matches(PlaceFilter filter) {
    PlacePage first = places.search(filter, READ_AT_ONCE, null);
    List<FoundPlace> all = new ArrayList<>(first.items());
    String cursor = first.next();
    for (int asked = READ_AT_ONCE; cursor != null && asked < MAX_PLOTTED; asked += READ_AT_ONCE) {
      PlacePage page = places.search(filter, READ_AT_ONCE, cursor);
      all.addAll(page.items());
      cursor = page.next();
    }
    Integer unknown = first.unknownTimezone();
    return new PlacesView.Matches(
        all, cursor != null, unknown == null ? 0 : unknown, first.unknownTimezoneCapped());
  }

  private HtmlPage page(
      PlaceSearch search, ResultPage<FoundPlace> listed, PlacesView.Matches matches) {
    return new HtmlPage(
        "places/places",
        "Places",
        "/",
        new PlacesView(search, listed, matches, images, clock.instant()));
  }
}
