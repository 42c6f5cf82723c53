package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.phones.CountryHints;
import org.sitemeta.common.phones.PhoneNumbers;
import org.sitemeta.common.socials.SocialUrls;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.Identifier;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.SocialProfile;

/** Makes a site's profile from its sources, its references and the profile before it. */
public final class ProfileBuilder {
  public static final int MAX_PLACES = 100;

  private final SiteInput input;
  private final List<Evidence> evidence = new ArrayList<>();
  private final Profile profile = new Profile();

  private ProfileBuilder(SiteInput input) {
    this.input = input;
  }

  /**
   * Returns the previous profile itself if no value, state or reference differs. A new one has its
   * changes, and no version or time yet.
   */
  public static Profile build(SiteInput input, @Nullable Profile previous) {
    Profile profile = new ProfileBuilder(input).build();
    profile.setChanges(previous == null ? List.of() : ProfileChanges.between(previous, profile));
    return previous != null && profile.getChanges().isEmpty() ? previous : profile;
  }

  private Profile build() {
    String site = input.site();
    profile.setSite(site);
    profile.setDomain(Sites.domain(site));
    profile.setReferences(input.references().stream().distinct().sorted().toList());
    List<SourceView> views =
        input.sources().stream()
            .filter(
                source ->
                    source.isWellKnownFile() || source.isHome() || source.role().equals(Roles.PAGE))
            .sorted(
                Comparator.comparing((SourceResult source) -> !source.isWellKnownFile())
                    .thenComparing(source -> !source.isHome())
                    .thenComparing(source -> !source.role().equals(Roles.SMBMETA))
                    .thenComparing(SourceResult::url))
            .map(source -> new SourceView(site, source))
            .toList();
    boolean pagesCount = setState(views);
    List<SourceView> usable =
        views.stream()
            .filter(
                view ->
                    view.source().isWellKnownFile()
                        ? !profile.getState().equals(SiteStates.DISALLOWED)
                        : pagesCount && !view.isParked())
            .toList();
    Set<String> urls = usable.stream().map(view -> view.source().url()).collect(Collectors.toSet());
    List<SourcePlace> rows =
        input.places().stream()
            .filter(row -> pagesCount || urls.contains(row.sourceUrl()))
            .toList();
    setValues(usable, setPlaces(rows, pagesCount));
    // A shell that declares its organisation says who the site is.
    if (profile.getState().equals(SiteStates.EMPTY)
        && views.stream().anyMatch(view -> !view.organizations().isEmpty())) {
      profile.setState(SiteStates.OK);
    }
    profile.setEvidence(evidence);
    return profile;
  }

  /** Returns whether the site's pages may fill fields. */
  private boolean setState(List<SourceView> views) {
    SourceView home =
        views.stream().filter(view -> view.source().isHome()).findFirst().orElse(null);
    boolean describedByFile =
        views.stream()
            .anyMatch(
                view ->
                    view.source().isWellKnownFile()
                        && !view.organizations().isEmpty()
                        && isGood(view.source()));
    if (home == null) {
      profile.setState(
          describedByFile
              ? SiteStates.OK
              : views.stream()
                  .findFirst()
                  .map(view -> SiteStates.of(input.site(), view))
                  .orElse(SiteStates.EMPTY));
      return true;
    }
    SourceResult source = home.source();
    String state = SiteStates.of(input.site(), home);
    boolean answered =
        !source.adjuncts().isEmpty()
            || !(state.equals(SiteStates.UNREACHABLE) || state.equals(SiteStates.DISALLOWED));
    profile.setUrl(answered ? source.readAt() : null);
    profile.setMovedTo(answered ? SiteStates.movedTo(input.site(), source) : null);
    profile.setState(describedByFile && !state.equals(SiteStates.MOVED) ? SiteStates.OK : state);
    return !state.equals(SiteStates.PARKED)
        && !state.equals(SiteStates.DISALLOWED)
        && !SiteStates.isOnOthersPlatform(input.site(), source);
  }

  private static boolean isGood(SourceResult source) {
    return "parsed".equals(source.outcome()) || "unchanged".equals(source.outcome());
  }

  private List<SourcePlace> setPlaces(List<SourcePlace> rows, boolean allCount) {
    List<SourcePlace> merged = PlaceMerger.merge(rows);
    long unseen =
        allCount ? input.placeCount() - rows.stream().map(SourcePlace::key).distinct().count() : 0;
    profile.setPlaceCount(merged.size() + (int) Math.max(0, unseen));
    List<SourcePlace> first = merged.subList(0, Math.min(MAX_PLACES, merged.size()));
    profile.setPlaces(first.stream().map(SourcePlace::place).toList());
    first.forEach(
        each ->
            evidence.add(
                new Evidence(
                    "places", ProfileChanges.text(each.place()), each.method(), each.sourceUrl())));
    return first;
  }

  private void setValues(List<SourceView> views, List<SourcePlace> places) {
    Brand brand =
        views.stream()
            .filter(view -> view.source().isHome())
            .map(SourceView::brand)
            .findFirst()
            .orElseGet(() -> new Brand(List.of(input.site()), List.of()));
    NameChooser names = new NameChooser(views, brand);
    Candidate name = names.name();
    profile.setName(one("name", name));
    profile.setLegalName(one("legalName", names.legalName(name)));

    DescriptionChooser described = new DescriptionChooser(views);
    profile.setDescription(one("description", described.description()));
    profile.setLanguage(one("language", described.language()));
    profile.setLogo(one("logo", described.logo()));
    profile.setIcon(one("icon", described.icon()));
    profile.setFeeds(all("feeds", described.feeds()));
    profile.setCategories(
        described.categories().stream()
            .map(
                each -> new Category(each.scheme(), noted("categories", each.code()), each.label()))
            .toList());
    profile.setIdentifiers(
        described.identifiers().stream()
            .map(each -> new Identifier(each.scheme(), noted("identifiers", each.code())))
            .toList());

    String host = profile.getUrl() == null ? input.site() : Sites.host(profile.getUrl());
    List<String> countries =
        Stream.concat(
                places.stream().map(each -> each.place().getCountry()).filter(Objects::nonNull),
                CountryHints.of(host, profile.getLanguage()).stream())
            .distinct()
            .toList();
    ContactChooser contacts = new ContactChooser(views, countries, brand);
    List<Candidate> phones = contacts.phones();
    profile.setPhones(all("phones", phones));
    profile.setFaxes(all("faxes", contacts.faxes()));
    profile.setEmails(all("emails", contacts.emails()));
    profile.setSocials(
        contacts.socials().stream()
            .map(
                link ->
                    new SocialProfile(
                        Objects.requireNonNull(SocialUrls.account(link.value())).network(),
                        noted("socials", link)))
            .toList());
    profile.setCountry(one("country", country(places, phones, name, host)));
  }

  /** The head office's country, else the first phone's, else that of the domain's ending. */
  private static @Nullable Candidate country(
      List<SourcePlace> places, List<Candidate> phones, @Nullable Candidate name, String host) {
    for (SourcePlace each : places) {
      String country = each.place().getCountry();
      if (country != null) {
        return new Candidate(country, each.method(), each.sourceUrl());
      }
    }
    for (Candidate phone : phones) {
      String country = PhoneNumbers.country(phone.value());
      if (country != null) {
        return phone.withValue(country);
      }
    }
    String ending = CountryHints.ofEnding(host);
    return ending == null || name == null ? null : new Candidate(ending, "link", name.sourceUrl());
  }

  private @Nullable String one(String field, @Nullable Candidate chosen) {
    return chosen == null ? null : noted(field, chosen);
  }

  private List<String> all(String field, List<Candidate> chosen) {
    return chosen.stream().map(each -> noted(field, each)).toList();
  }

  private String noted(String field, Candidate chosen) {
    evidence.add(new Evidence(field, chosen.value(), chosen.method(), chosen.sourceUrl()));
    return chosen.value();
  }
}
