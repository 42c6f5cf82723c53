package org.sitemeta.index.pages.companies;

import io.micronaut.http.HttpParameters;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.access.AccessPolicy;
import org.sitemeta.index.api.access.RemoteImages;
import org.sitemeta.index.api.profiles.ProfileFilter;
import org.sitemeta.index.api.profiles.ProfilePage;
import org.sitemeta.index.api.profiles.ProfileQueries;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.parts.HarvestOffer;
import org.sitemeta.index.pages.parts.ResultPage;
import org.sitemeta.index.pages.records.RecordSearch;
import org.sitemeta.index.search.query.Filters;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.schemas.Profile;

@Controller
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class CompanyPages {
  private final ProfileQueries profiles;
  private final RecordSearch records;
  private final AccessPolicy access;
  private final RemoteImages images;

  CompanyPages(
      ProfileQueries profiles, RecordSearch records, AccessPolicy access, RemoteImages images) {
    this.profiles = profiles;
    this.records = records;
    this.access = access;
    this.images = images;
  }

  @Get
  HttpResponse<String> front(HttpRequest<?> request) {
    HttpParameters given = request.getParameters();
    if (asksForRecords(given)) {
      return records.answerWithUntitled(given);
    }
    PageUrl address = PageUrl.of("/", given, ProfileFilter.PARAMETERS);
    return HtmlPage.answer(
        () -> search(address, given),
        () -> page(address, address, ResultPage.empty(address), null, ""));
  }

  /** The search over records was released at this path, and its links are still about. */
  private static boolean asksForRecords(HttpParameters given) {
    return (given.contains("cursor") && !given.contains("start"))
        || Filters.PARAMETERS.stream()
            .anyMatch(name -> given.contains(name) && !ProfileFilter.PARAMETERS.contains(name));
  }

  private HtmlPage search(PageUrl address, HttpParameters given) {
    String text = address.first("q");
    SearchBox box = SearchBox.read(text);
    HarvestOffer offer = null;
    if (box.address() != null) {
      offer = HarvestOffer.of(box.address(), access.writesNeedToken());
      if (profiles.find(offer.site()).isPresent()) {
        return HtmlPage.seeOther(Anchor.pathOfSite(offer.site()));
      }
    }
    PageUrl filters = filters(address, box.filter(), text);
    ProfileFilter filter = ProfileFilter.of(new QueryParameters(filters.asMap()));
    ResultPage<Profile> found =
        ResultPage.read(
            address,
            given,
            (limit, cursor) -> {
              ProfilePage page = profiles.search(filter, limit, cursor);
              return new ResultPage.Batch<>(page.items(), page.next());
            });
    return page(address, filters, found, offer, box.fault());
  }

  /** What looks like a phone or an e-mail address may be a postal code or a name. */
  private PageUrl filters(PageUrl address, String name, String text) {
    if (name.equals("q")) {
      return address;
    }
    PageUrl exact = address.without("q").with(name, text);
    ProfileFilter filter = ProfileFilter.of(new QueryParameters(exact.asMap()));
    return profiles.search(filter, 1, null).items().isEmpty() ? address : exact;
  }

  private HtmlPage page(
      PageUrl address,
      PageUrl filters,
      ResultPage<Profile> found,
      @Nullable HarvestOffer offer,
      String domainFault) {
    var view = new CompaniesView(address, filters, found, offer, domainFault, images);
    return new HtmlPage("companies/companies", view.q().isEmpty() ? "Search" : view.q(), "/", view);
  }
}
