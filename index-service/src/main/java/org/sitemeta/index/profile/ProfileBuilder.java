package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;

/**
 * Makes a site's profile from its sources, its references and the profile before it. The store does
 * so in two steps, between which it merges the site's own places with those of its documents.
 */
public final class ProfileBuilder {
  public static final int MAX_PLACES = 100;

  /** In these states the host is not the organisation's, or must not be read. */
  private static final Set<String> WITHOUT_DOCUMENTS =
      Set.of(SiteStates.PARKED, SiteStates.DISALLOWED, SiteStates.MOVED);

  private final SiteInput input;
  private final List<Evidence> evidence = new ArrayList<>();
  private final Profile profile = new Profile();
  private final List<SourceView> usable;
  private final List<SourcePlace> ownPlaces;
  private final Brand brand;
  private final @Nullable Candidate name;

  /**
   * Returns the previous profile itself if no value, state or reference differs. A new one has its
   * changes, and no version or time yet.
   */
  public static Profile build(SiteInput input, @Nullable Profile previous) {
    ProfileBuilder builder = start(input);
    return builder.finish(PlaceSummary.of(builder.allPlaces()), previous);
  }

  /** Works out all that does not depend on the places of documents. */
  public static ProfileBuilder start(SiteInput input) {
    return new ProfileBuilder(input);
  }

  /** Tells whether the places that documents give count for a site in that state. */
  public static boolean takesDocuments(Profile profile) {
    return !WITHOUT_DOCUMENTS.contains(profile.getState());
  }

  /** Returns the profile so far, which has its state, name, language and categories. */
  public Profile draft() {
    return profile;
  }

  /** Returns the places of the sources that the site leads to, merged and in order. */
  public List<SourcePlace> ownPlaces() {
    return ownPlaces;
  }

  /** Completes the profile, once, and returns what {@link #build} does. */
  public Profile finish(PlaceSummary places, @Nullable Profile previous) {
    // The host of a submitted sitemap may have nothing but its places.
    if (input.sources().isEmpty() && places.count() > 0) {
      profile.setState(SiteStates.OK);
    }
    setContacts(setPlaces(places));
    profile.setEvidence(evidence);
    profile.setChanges(
        previous == null ? List.of() : ProfileChanges.between(previous, profile, places));
    return previous != null && profile.getChanges().isEmpty() ? previous : profile;
  }

  private ProfileBuilder(SiteInput input) {
    this.input = input;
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
    usable =
        views.stream()
            .filter(
                view ->
                    view.source().isWellKnownFile()
                        ? !profile.getState().equals(SiteStates.DISALLOWED)
                        : pagesCount && !view.isParked())
            .toList();
    ownPlaces = mergeOwnPlaces(pagesCount);
    brand =
        usable.stream()
            .filter(view -> view.source().isHome())
            .map(SourceView::brand)
            .findFirst()
            .orElseGet(() -> new Brand(List.of(site), List.of()));
    NameChooser names = new NameChooser(usable, brand);
    name = names.name();
    profile.setName(one("name", name));
    profile.setLegalName(one("legalName", names.legalName(name)));
    setDescription(new DescriptionChooser(usable));
    // A shell that declares its organisation says who the site is.
    if (profile.getState().equals(SiteStates.EMPTY)
        && views.stream().anyMatch(view -> !view.organizations().isEmpty())) {
      profile.setState(SiteStates.OK);
    }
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
                  .orElseGet(() -> hasBarredSitemap() ? SiteStates.DISALLOWED : SiteStates.EMPTY));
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

  private boolean hasBarredSitemap() {
    return input.sources().stream()
        .anyMatch(each -> each.role().equals(Roles.SITEMAP) && "disallowed".equals(each.outcome()));
  }

  private static boolean isGood(SourceResult source) {
    return "parsed".equals(source.outcome()) || "unchanged".equals(source.outcome());
  }

  private List<SourcePlace> mergeOwnPlaces(boolean pagesCount) {
    List<SourceView> views = new ArrayList<>(usable);
    for (SourceResult source : input.sources()) {
      if (pagesCount && source.role().equals(Roles.DISCOVERED) && !source.adjuncts().isEmpty()) {
        views.add(new SourceView(input.site(), source));
      }
    }
    List<List<SourcePlace>> bySource =
        views.stream()
            .map(view -> SitePlaces.of(input.site(), view))
            .filter(places -> !places.isEmpty())
            .toList();
    List<SourcePlace> merged =
        bySource.size() == 1
            ? bySource.get(0)
            : PlaceMerger.mergeOwn(bySource.stream().flatMap(List::stream).toList());
    List<SourcePlace> ranked = new ArrayList<>();
    merged.forEach(each -> ranked.add(PlaceMerger.completed(each).withRank(ranked.size())));
    return ranked;
  }

  private List<SourcePlace> allPlaces() {
    List<SourcePlace> all = new ArrayList<>(ownPlaces);
    for (SourceResult source : input.sources()) {
      if (source.isDocument() && takesDocuments(profile)) {
        all.addAll(SitePlaces.ofDocument(input.site(), source));
      }
    }
    return all.size() == ownPlaces.size()
        ? ownPlaces
        : PlaceMerger.mergeAcrossSources(all, profile.getName()).stream()
            .map(PlaceMerger.Merged::place)
            .toList();
  }

  private List<SourcePlace> setPlaces(PlaceSummary places) {
    List<SourcePlace> first =
        places.first().subList(0, Math.min(MAX_PLACES, places.first().size()));
    profile.setPlaceCount(places.count());
    profile.setPlaces(first.stream().map(SourcePlace::place).toList());
    evidence.addAll(
        0,
        first.stream()
            .map(each -> new Evidence("places", each.text(), each.method(), each.sourceUrl()))
            .toList());
    return first;
  }

  private void setDescription(DescriptionChooser described) {
    profile.setDescription(one("description", described.description(profile.getName())));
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
  }

  private void setContacts(List<SourcePlace> places) {
    String host = profile.getUrl() == null ? input.site() : Sites.host(profile.getUrl());
    ProfilePlace first = places.isEmpty() ? null : places.get(0).place();
    String postalCode = first == null || first.getCountry() != null ? null : first.getPostalCode();
    List<String> countries =
        Stream.concat(
                places.stream().map(each -> each.place().getCountry()).filter(Objects::nonNull),
                CountryHints.of(host, profile.getLanguage(), postalCode).stream())
            .distinct()
            .toList();
    ContactChooser contacts = new ContactChooser(usable, countries, brand);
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
