package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.addresses.AddressFinder;
import org.sitemeta.common.addresses.FoundAddress;
import org.sitemeta.common.addresses.States;
import org.sitemeta.common.content.Mojibake;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.countries.Countries;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.phones.CountryHints;
import org.sitemeta.common.phones.PhoneNumbers;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.ProfilePlace;

/**
 * The places of a site that one source gives: the declared ones, then those that its page shows.
 */
public final class SitePlaces {
  /** Ranks count up within a source, and each kind of source has a range of this size. */
  private static final int RANKS = 1_000_000;

  private static final int DECLARED_IN_DOCUMENT = 4 * RANKS;
  private static final int SHOWN_IN_DOCUMENT = 5 * RANKS;

  // A profile is one message, with 100 places in its values, its evidence and its changes.
  private static final int MAX_PART = 200;
  private static final int MAX_SPANS = 28;

  private static final Pattern STATE_AFTER_TOWN = Pattern.compile(", [A-Z]{2}(?: \\d{5})?$");
  private static final Pattern OUTER_COMMAS = Pattern.compile("^[ ,]+|[ ,]+$");
  private static final Pattern US_CODE = Pattern.compile("\\d{5}(?:-\\d{4})?");
  private static final Pattern AUSTRALIAN_CODE = Pattern.compile("\\d{4}");
  private static final Pattern CANADIAN_CODE = Pattern.compile("(?:[A-Z]\\d ?[A-Z]? ?){3,}\\d?");

  /** The company's own, as opposed to {@code /stores/old-port/contact}. */
  private static final Pattern CONTACT_PAGE =
      Pattern.compile(
          "(?i)https?://[^/]+(?:/pages|/[a-z]{2}(?:-[a-z]{2})?)?"
              + "/(?:[ck]onta[ckt]t|impressum|about|find-us|anfahrt)[^/]*/?");

  private final SourceView view;
  private final String host;
  private final List<String> countries;
  private final List<SourcePlace> places = new ArrayList<>();

  private SitePlaces(SourceView view) {
    this.view = view;
    host = Sites.host(view.source().readAt());
    countries = CountryHints.of(host, view.language());
  }

  /** Returns the places that a submitted or listed document gives the site. */
  public static List<SourcePlace> ofDocument(String site, SourceResult source) {
    return source.adjuncts().isEmpty()
        ? List.of()
        : of(site, new SourceView(site, source)).stream().filter(SitePlaces::isSomewhere).toList();
  }

  static List<SourcePlace> of(String site, SourceView view) {
    boolean none =
        view.source().adjuncts().stream().allMatch(each -> each.getPlaces().isEmpty())
            || view.isParked()
            || SiteStates.isOnOthersPlatform(site, view.source());
    return none ? List.of() : new SitePlaces(view).collect();
  }

  /** Tells whether the best source of a place is a submitted or listed document. */
  public static boolean isOfDocument(SourcePlace place) {
    return place.rank() >= DECLARED_IN_DOCUMENT;
  }

  /** Any article may show a map, a town or times. It takes two of them to make a branch. */
  private static boolean isSomewhere(SourcePlace each) {
    ProfilePlace place = each.place();
    boolean declared = each.rank() < SHOWN_IN_DOCUMENT;
    return place.getAddress() != null
        || (place.getLatitude() != null && (declared || !place.getHours().isEmpty()))
        || (place.getLocality() != null && !place.getHours().isEmpty());
  }

  private List<SourcePlace> collect() {
    Set<String> parents =
        view.branches().stream()
            .map(Adjunct::getParentId)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    // An organisation lists its branches' places after its own, without their names and phones.
    Set<Place> ofBranches =
        view.branches().stream()
            .flatMap(each -> each.getPlaces().stream())
            .collect(Collectors.toSet());
    List<Adjunct> declarations = view.declarations();
    boolean several =
        view.organizations().stream()
                .filter(each -> !each.getPlaces().isEmpty())
                .map(Adjunct::getTitle)
                .distinct()
                .count()
            > 1;
    BitSet ofHeadOffice = new BitSet();
    for (Adjunct each : declarations) {
      int first = places.size();
      List<Place> own =
          each.getPlaces().stream()
              .filter(
                  place -> !parents.contains(each.getAdjunctId()) || !ofBranches.contains(place))
              .toList();
      boolean ofBranchPage =
          view.source().isDocument() && view.brand().likeness(each.getTitle()) < Brand.SAME;
      addDeclared(each, own, (several || ofBranchPage) && view.isBusiness(each));
      ofHeadOffice.set(first, places.size(), isNoPlaceItself(each));
    }
    int firstBranch = places.size();
    view.branches().forEach(each -> addDeclared(each, each.getPlaces(), true));
    view.ofKind("thing").stream()
        .filter(SitePlaces::isBareAddress)
        .forEach(each -> addDeclared(each, each.getPlaces(), false));
    int firstShown = places.size();
    Adjunct page = view.page();
    for (int i = 0; page != null && i < page.getPlaces().size(); i++) {
      String node = PageTerms.placeNode(i);
      String method =
          Stream.of(Field.ADDRESS, Field.POSITION, Field.HOURS)
              .flatMap(field -> view.shown(field, node).stream())
              .map(Candidate::method)
              .findFirst()
              .orElse("text");
      String phone =
          view.shown(Field.PHONE, node).stream().map(Candidate::value).findFirst().orElse(null);
      Place place = page.getPlaces().get(i);
      add(place, BranchName.of(view, node, place), phone, List.of(), method);
    }
    if (view.source().isDocument()) {
      return mergedInDocument(rankedInDocument(firstShown), ofHeadOffice);
    }
    // The one address that a page shows beside its declared branches is the head office's.
    if (places.size() == firstShown + 1 && firstShown > firstBranch) {
      SourcePlace shown = places.get(firstShown);
      if (shown.place().getAddress() != null
          && places.stream().filter(each -> each.key().equals(shown.key())).count() == 1) {
        Collections.rotate(places.subList(firstBranch, places.size()), 1);
      }
    }
    List<SourcePlace> ranked = new ArrayList<>();
    for (SourcePlace each : places) {
      ranked.add(each.withRank(firstRank() + ranked.size()));
    }
    return PlaceMerger.mergeOwn(ranked);
  }

  /** Every page of a chain may declare the company, but a branch's map and hours are its own. */
  private List<SourcePlace> mergedInDocument(List<SourcePlace> ranked, BitSet ofHeadOffice) {
    List<SourcePlace> office = new ArrayList<>();
    List<SourcePlace> others = new ArrayList<>();
    for (int i = 0; i < ranked.size(); i++) {
      (ofHeadOffice.get(i) ? office : others).add(ranked.get(i));
    }
    return office.stream().allMatch(each -> each.place().getAddress() == null)
            || CONTACT_PAGE.matcher(view.source().url()).matches()
        ? PlaceMerger.mergeOwn(ranked)
        : PlaceMerger.mergeApart(office, others);
  }

  private static boolean isNoPlaceItself(Adjunct adjunct) {
    String types =
        Declarations.facets(adjunct, "type").map(String::valueOf).collect(Collectors.joining(" "));
    return types.contains("Organization")
        && !types.contains("LocalBusiness")
        && !types.contains("Place");
  }

  /** The fewer places a document gives, the more it is about each: a branch's page beats a list. */
  private List<SourcePlace> rankedInDocument(int firstShown) {
    List<SourcePlace> ranked = new ArrayList<>();
    for (SourcePlace each : places) {
      boolean shown = ranked.size() >= firstShown;
      int alike = shown ? places.size() - firstShown : firstShown;
      int rank = shown && each.place().getName() != null ? 0 : Math.min(alike, 999) * 1000;
      rank += Math.min(ranked.size(), 999);
      ranked.add(each.withRank((shown ? SHOWN_IN_DOCUMENT : DECLARED_IN_DOCUMENT) + rank));
    }
    return ranked;
  }

  private static boolean isBareAddress(Adjunct adjunct) {
    return Declarations.facets(adjunct, "type").anyMatch(path -> path.contains("PostalAddress"));
  }

  private void addDeclared(Adjunct adjunct, List<Place> declared, boolean named) {
    String phone =
        adjunct.getContacts().stream()
            .filter(each -> "contact".equals(each.getRole()))
            .map(Contact::getPhone)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    List<Category> categories =
        declared.isEmpty() ? List.of() : DescriptionChooser.categoriesOf(adjunct);
    for (int i = 0; i < declared.size(); i++) {
      add(
          split(tidy(declared.get(i))),
          named ? part(adjunct.getTitle()) : null,
          i == 0 ? phone : null,
          categories,
          adjunct.getFormat());
    }
  }

  /** Drops what forms leave behind: commas, a state and code after the town, and default hours. */
  private static Place tidy(Place place) {
    List<Hours> hours = place.getHours();
    boolean preset =
        place.getAddress() == null
            && hours.size() == 7
            && hours.stream()
                .allMatch(day -> "09:00".equals(day.getOpens()) && "17:00".equals(day.getCloses()));
    String town = place.getLocality();
    return new Place(
        part(place.getAddress()),
        part(town == null ? null : STATE_AFTER_TOWN.matcher(town).replaceFirst("")),
        part(place.getRegion()),
        part(place.getPostalCode()),
        place.getCountry(),
        place.getLatitude(),
        place.getLongitude(),
        preset ? List.of() : hours.subList(0, Math.min(MAX_SPANS, hours.size())));
  }

  private static @Nullable String part(@Nullable String text) {
    String part =
        text == null
            ? ""
            : OUTER_COMMAS
                .matcher(Mojibake.repair(Truncation.abbreviate(text, MAX_PART)))
                .replaceAll("");
    return part.isEmpty() ? null : part;
  }

  /** Gives an address that was declared as one text its parts. */
  private Place split(Place place) {
    String address = place.getAddress();
    if (address == null) {
      return place;
    }
    String code = place.getPostalCode();
    String text =
        code == null || address.contains(code) || place.getLocality() != null
            ? address
            : address + " " + code;
    List<String> hints =
        Stream.concat(Stream.ofNullable(place.getCountry()), countries.stream()).toList();
    List<FoundAddress> found =
        AddressFinder.find(text, hints, Objects.requireNonNullElse(view.language(), ""));
    if (found.size() != 1) {
      return place;
    }
    FoundAddress parts = found.get(0);
    return new Place(
        parts.street(),
        or(place.getLocality(), parts.locality()),
        or(place.getRegion(), parts.region()),
        or(code, parts.postalCode()),
        or(place.getCountry(), parts.country()),
        place.getLatitude(),
        place.getLongitude(),
        place.getHours());
  }

  private void add(
      Place place,
      @Nullable String name,
      @Nullable String phone,
      List<Category> categories,
      String method) {
    String country = country(place);
    List<String> plans =
        country == null
            ? CountryHints.of(host, view.language(), place.getPostalCode())
            : Stream.concat(Stream.of(country), countries.stream()).toList();
    String e164 = phone == null ? null : PhoneNumbers.toE164(phone, plans);
    if (place.getCountry() == null && country == null && e164 != null) {
      country = countryOfPhoneAndEnding(e164);
    }
    ProfilePlace made =
        new ProfilePlace(
            name,
            place.getAddress(),
            place.getLocality(),
            place.getRegion(),
            place.getPostalCode(),
            country,
            place.getLatitude(),
            place.getLongitude(),
            e164,
            place.getHours(),
            null,
            null);
    String key = PlaceKeys.of(made);
    if (key != null && places.size() < RANKS) {
      places.add(new SourcePlace(key, 0, made, categories, method, view.source().url()));
    }
  }

  /** Either alone may be the head office's, of a branch abroad. */
  private @Nullable String countryOfPhoneAndEnding(String e164) {
    String ending = CountryHints.ofEnding(host);
    return ending != null && ending.equals(PhoneNumbers.country(e164)) ? ending : null;
  }

  /** A state with its country's form of postal code shows the country. */
  private static @Nullable String country(Place place) {
    String given = place.getCountry();
    String region = place.getRegion();
    String code = place.getPostalCode();
    if (given != null || region == null || code == null) {
      return given == null ? null : Countries.code(given);
    }
    String country =
        US_CODE.matcher(code).matches()
            ? "US"
            : AUSTRALIAN_CODE.matcher(code).matches()
                ? "AU"
                : CANADIAN_CODE.matcher(code).matches() ? "CA" : "";
    return States.code(country, region) != null ? country : null;
  }

  private int firstRank() {
    SourceResult source = view.source();
    return RANKS
        * (source.isWellKnownFile()
            ? 0
            : source.isHome() ? 1 : source.role().equals(Roles.PAGE) ? 2 : 3);
  }

  private static @Nullable String or(@Nullable String first, @Nullable String second) {
    return first != null ? first : second;
  }
}
