package org.sitemeta.index.pages.places;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.api.access.RemoteImages;
import org.sitemeta.index.api.places.FoundPlace;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.PageUrl.Parameter;
import org.sitemeta.index.pages.layout.SelectOption;
import org.sitemeta.index.pages.layout.Templates;
import org.sitemeta.index.pages.parts.PlaceCard;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.index.pages.parts.ResultPage;
import org.sitemeta.index.pages.parts.SearchTabs;
import org.sitemeta.schemas.ProfilePlace;

/** What the places page shows. */
record PlacesView(
    PlaceSearch search,
    ResultPage<FoundPlace> page,
    Matches matches,
    RemoteImages images,
    Instant now) {
  private static final List<String> DISTANCES = List.of("2", "5", "10", "25", "50", "100", "500");
  private static final Set<String> FORM_FIELDS = Set.of("q", "near", PlaceSearch.DISTANCE);
  private static final Parameter OPEN_NOW = new Parameter("open", "now");

  /**
   * The first matches, for the plot.
   *
   * @param unknownTimezone how many "open now" has left out, since their local time is not known
   */
  record Matches(
      List<FoundPlace> places, boolean capped, int unknownTimezone, boolean unknownCapped) {
    static final Matches NONE = new Matches(List.of(), false, 0, false);
  }

  record Result(
      int number, Anchor name, String company, String distance, boolean plotted, PlaceCard card) {}

  String q() {
    return address().first("q");
  }

  String near() {
    return address().first("near");
  }

  boolean openNow() {
    return address().parameters().contains(OPEN_NOW);
  }

  List<SelectOption> distances() {
    return SelectOption.among(
        DISTANCES, address().first(PlaceSearch.DISTANCE), km -> "within " + km + " km");
  }

  List<SearchTabs.Tab> tabs() {
    return SearchTabs.of(address());
  }

  /** Returns the filters that the form has no field for, and must carry along. */
  List<Parameter> hidden() {
    return address().without(OPEN_NOW).besides(FORM_FIELDS);
  }

  List<Anchor> filters() {
    return hidden().stream()
        .map(
            each ->
                new Anchor(
                    ProfileLabels.label(each.name()) + ": " + each.value(),
                    address().without(each).href()))
        .toList();
  }

  boolean filtered() {
    return !address().parameters().isEmpty();
  }

  String total() {
    return (matches.capped ? "More than " : "") + Labels.count(matches.places.size(), "place");
  }

  String leftOut() {
    return matches.unknownTimezone == 0
        ? ""
        : (matches.unknownCapped ? "More than " : "")
            + Labels.count(matches.unknownTimezone, "place")
            + " with hours but no known time zone left out.";
  }

  List<Result> results() {
    return IntStream.range(0, page.items().size())
        .mapToObj(i -> result(page.start() + i + 1, page.items().get(i)))
        .toList();
  }

  @Nullable Plot plot() {
    return Plot.of(matches.places, page.items(), page.start() + 1, images.tileUrl());
  }

  String plotCaption() {
    long located = matches.places.stream().filter(Plot::hasPosition).count();
    long others = matches.places.size() - located;
    return Labels.join(
        " ",
        matches.capped
            ? "The first " + Templates.text((long) matches.places.size()) + " places."
            : null,
        others == 0
            ? null
            : "Not plotted: " + Labels.count(others, "place") + " without a position.",
        images.tileUrl() == null ? null : images.tileAttribution());
  }

  boolean tiled() {
    return images.tileUrl() != null;
  }

  List<Anchor> exports() {
    PageUrl export = search.query().at("/v1/export").with("of", "places");
    return List.of(
        new Anchor("Excel", export.with("as", "xlsx").href()),
        new Anchor("CSV", export.with("as", "csv").href()),
        new Anchor("GeoJSON", export.with("as", "geojson").href()));
  }

  static String name(FoundPlace place) {
    String name = place.name() == null ? place.siteName() : place.name();
    return name == null ? place.site() : Truncation.abbreviate(name, 120);
  }

  private PageUrl address() {
    return search.address();
  }

  private Result result(int number, FoundPlace found) {
    ProfilePlace place =
        ProfilePlace.newBuilder()
            .setAddress(found.address())
            .setLocality(found.locality())
            .setRegion(found.region())
            .setPostalCode(found.postalCode())
            .setCountry(found.country())
            .setPhone(found.phone())
            .setHours(found.hours())
            .setTimezone(found.timezone())
            .build();
    Double km = found.distanceKm();
    return new Result(
        number,
        Anchor.site(name(found), found.site()),
        name(found).equals(found.site()) ? "" : found.site(),
        km == null ? "" : String.format(Locale.ROOT, km < 10 ? "%.1f km" : "%,.0f km", km),
        Plot.hasPosition(found),
        new PlaceCard(place, now));
  }
}
