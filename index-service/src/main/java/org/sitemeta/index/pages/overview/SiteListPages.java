package org.sitemeta.index.pages.overview;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.profiles.ProfileFilter;
import org.sitemeta.index.api.profiles.ProfilePage;
import org.sitemeta.index.api.profiles.ProfileQueries;
import org.sitemeta.index.api.tables.RowResults;
import org.sitemeta.index.api.uploads.Reasons;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.SelectOption;
import org.sitemeta.index.pages.layout.SiteStateLabels;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.store.TargetStateQuery;
import org.sitemeta.index.store.TargetStateQuery.TargetState;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.profiles.FieldCountDeltas;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.schemas.Profile;

/** The sites behind a figure of the overview, each with the reason for its state. */
@Controller(SiteListPages.PATH)
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class SiteListPages {
  static final String PATH = "/overview/sites";
  private static final int ROWS = 100;

  private final ProfileQueries profiles;
  private final Database database;

  record Row(Anchor link, @Nullable String company, String state, String label, String words) {}

  record View(
      List<SelectOption> states,
      List<SelectOption> fields,
      List<Row> rows,
      @Nullable String next,
      @Nullable String download) {}

  SiteListPages(ProfileQueries profiles, Database database) {
    this.profiles = profiles;
    this.database = database;
  }

  @Get
  HttpResponse<String> sites(HttpRequest<?> request) {
    PageUrl filters = PageUrl.of(PATH, request.getParameters(), List.of("state", "has"));
    return HtmlPage.answer(
        () -> {
          QueryParameters query = QueryParameters.only(request, Set.of("state", "has", "cursor"));
          ProfilePage found = profiles.search(ProfileFilter.of(query), ROWS, query.one("cursor"));
          return page(filters, rows(found.items()), found.next());
        },
        () -> page(filters, List.of(), null));
  }

  private static HtmlPage page(PageUrl filters, List<Row> rows, @Nullable String cursor) {
    View view =
        new View(
            SelectOption.among(ProfileTable.STATES, filters.first("state"), SiteStateLabels::label),
            SelectOption.among(FieldCountDeltas.FIELDS, filters.first("has"), FieldLabels::label),
            rows,
            cursor == null ? null : filters.with("cursor", cursor).href(),
            rows.isEmpty()
                ? null
                : filters.at("/v1/export").with("of", "profiles").with("as", "csv").href());
    return new HtmlPage("overview/sites", "Sites", "/overview", view);
  }

  private List<Row> rows(List<Profile> found) {
    List<Target> sites = found.stream().map(each -> Target.parse(each.getSite())).toList();
    List<TargetState> homes = database.request(c -> TargetStateQuery.read(c, sites));
    return IntStream.range(0, found.size()).mapToObj(i -> row(found.get(i), homes.get(i))).toList();
  }

  private static Row row(Profile profile, TargetState home) {
    String state = profile.getState();
    return new Row(
        Anchor.site(profile.getSite(), profile.getSite()),
        profile.getName(),
        state,
        SiteStateLabels.label(state),
        words(profile, home));
  }

  private static String words(Profile profile, TargetState home) {
    if (profile.getState().equals(SiteStates.MOVED)) {
      return "The home page redirects to " + profile.getMovedTo() + ".";
    }
    String reason = RowResults.reason(profile.getState(), home.reason());
    if (reason == null) {
      return "";
    }
    return reason.equals(home.reason())
        ? Reasons.inWords(reason)
        : SiteStateLabels.explanation(profile.getState());
  }
}
