package org.sitemeta.index.pages.site;

import io.micronaut.http.HttpParameters;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.index.api.access.AccessPolicy;
import org.sitemeta.index.api.access.RemoteImages;
import org.sitemeta.index.api.domains.DomainStatusReader;
import org.sitemeta.index.api.profiles.ChangeQueries;
import org.sitemeta.index.api.profiles.HistoryPage;
import org.sitemeta.index.api.profiles.ProfileQueries;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.parts.HarvestOffer;
import org.sitemeta.index.pages.parts.Logo;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.index.pages.parts.ResultPage;
import org.sitemeta.index.search.query.AdjunctQueries;
import org.sitemeta.index.search.query.Filters;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.Profile;

/** Answers with the page of a site, which may be named by any spelling or URL. */
@Singleton
public final class SiteLookup {
  private static final int RECORDS = 8;
  private static final int VERSIONS = 3;
  private static final int RELOAD_SECONDS = 5;

  private final ProfileQueries profiles;
  private final ChangeQueries changes;
  private final DomainStatusReader statuses;
  private final AdjunctQueries adjuncts;
  private final AccessPolicy access;
  private final RemoteImages images;
  private final Clock clock;

  record HistoryView(Anchor site, ResultPage<VersionView> page) {}

  SiteLookup(
      ProfileQueries profiles,
      ChangeQueries changes,
      DomainStatusReader statuses,
      AdjunctQueries adjuncts,
      AccessPolicy access,
      RemoteImages images,
      Clock clock) {
    this.profiles = profiles;
    this.changes = changes;
    this.statuses = statuses;
    this.adjuncts = adjuncts;
    this.access = access;
    this.images = images;
    this.clock = clock;
  }

  public HttpResponse<String> answer(String name) {
    return HtmlPage.answer(() -> page(offer(name)), () -> HtmlPage.problem(name));
  }

  HttpResponse<String> answerHistory(String name, HttpParameters given) {
    return HtmlPage.answer(() -> history(offer(name), given), () -> HtmlPage.problem(name));
  }

  private HtmlPage page(HarvestOffer offer) {
    String domain = Domains.of(offer.site());
    // In this order, a domain that is done is never shown without the profile that it has.
    DomainStatus status = statuses.find(domain);
    Profile profile = profiles.find(offer.site()).orElse(null);
    if (status == null && profile == null) {
      return unknown(offer, " has not been submitted, or it was forgotten.");
    }
    Instant now = clock.instant();
    SiteView view =
        new SiteView(
            offer,
            profile == null ? null : profileView(profile, now),
            records(domain),
            status == null ? null : new SourcesView(status, now));
    return new HtmlPage("site/site", view.title(), "", view)
        .reloadingAfter(view.waiting() ? RELOAD_SECONDS : 0);
  }

  private ProfileView profileView(Profile profile, Instant now) {
    HistoryPage history = changes.history(profile.getSite(), VERSIONS, null);
    return new ProfileView(profile, Logo.of(profile, images), history, now);
  }

  private List<Adjunct> records(String domain) {
    Filters titled = Filters.of(Map.of("domain", List.of(domain))).withTitle();
    return adjuncts.search(titled, RECORDS, null).items();
  }

  private HtmlPage history(HarvestOffer offer, HttpParameters given) {
    String site = offer.site();
    Profile profile = profiles.find(site).orElse(null);
    if (profile == null) {
      return unknown(offer, " has no profile.");
    }
    ResultPage<VersionView> versions =
        ResultPage.read(
            PageUrl.of(Anchor.pathOfSite(site) + "/history"),
            given,
            (limit, cursor) -> {
              HistoryPage page = changes.history(site, limit, cursor);
              return new ResultPage.Batch<>(
                  page.items().stream().map(VersionView::whole).toList(), page.next());
            });
    Anchor back = Anchor.site(ProfileLabels.name(profile), site);
    return new HtmlPage(
        "site/history", "History of " + back.text(), "", new HistoryView(back, versions));
  }

  private HarvestOffer offer(String name) {
    return HarvestOffer.of(name, access.writesNeedToken());
  }

  private static HtmlPage unknown(HarvestOffer offer, String predicate) {
    return new HtmlPage("site/unknown", offer.site(), "", offer)
        .refused(HttpStatus.NOT_FOUND, offer.site() + predicate);
  }
}
