package org.sitemeta.index.pages.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.PageUrl.Parameter;
import org.sitemeta.index.pages.layout.SelectOption;
import org.sitemeta.index.pages.layout.Templates;
import org.sitemeta.index.search.CountryFacet;
import org.sitemeta.index.search.FacetPaths;
import org.sitemeta.index.search.query.FacetCounts;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Place;

/** What the search page shows. */
record SearchView(
    PageUrl address, List<Adjunct> items, @Nullable String cursor, FacetCounts counts) {
  private static final List<String> KINDS =
      List.of("business", "site", "page", "topic", "channel", "item", "thing");
  private static final Set<String> FORM_FIELDS = Set.of("q", "kind", "format", "near", "merged");
  private static final int SHOWN_VALUES = 6;
  private static final int OPEN_FACETS = 5;

  record Result(Anchor title, Anchor domain, Adjunct adjunct, String summary, String place) {}

  record Step(Anchor anchor, String count, boolean selected, boolean nested) {}

  record Group(String name, boolean open, List<Step> steps, List<Step> more, long leftOut) {}

  String q() {
    return address.first("q");
  }

  String near() {
    return address.first("near");
  }

  boolean merged() {
    return address.first("merged").equals("true");
  }

  List<SelectOption> kinds() {
    return SelectOption.among(KINDS, address.first("kind"));
  }

  List<SelectOption> formats() {
    return SelectOption.among(Formats.ALL.enabled(), address.first("format"));
  }

  /** Returns the filters that the form has no field for, and must carry along. */
  List<Parameter> hidden() {
    return address.parameters().stream()
        .filter(p -> !FORM_FIELDS.contains(p.name()) || !p.value().equals(address.first(p.name())))
        .toList();
  }

  /** Returns a link for each filter that takes it away. */
  List<Anchor> filters() {
    return address.parameters().stream()
        .filter(parameter -> !parameter.name().equals("q"))
        .map(parameter -> new Anchor(label(parameter), address.without(parameter).href()))
        .toList();
  }

  boolean filtered() {
    return !address.parameters().isEmpty();
  }

  String total() {
    return (counts.capped() ? "More than " : "") + Labels.count(counts.counted(), "record");
  }

  List<Result> results() {
    return items.stream().map(SearchView::result).toList();
  }

  List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    for (FacetCounts.Counted facet : counts.facets()) {
      List<Step> steps = facet.values().stream().map(value -> step(facet.name(), value)).toList();
      int selected = (int) steps.stream().filter(Step::selected).count();
      int shown = Math.min(steps.size(), selected + SHOWN_VALUES);
      Group group =
          new Group(
              facet.name(),
              selected > 0 || groups.size() < OPEN_FACETS,
              steps.subList(0, shown),
              steps.subList(shown, steps.size()),
              facet.moreValues());
      // The facet that is being drilled into stays in sight.
      groups.add(selected > 0 ? 0 : groups.size(), group);
    }
    return groups;
  }

  @Nullable String next() {
    return cursor == null ? null : address.with("cursor", cursor).href();
  }

  List<Anchor> exports() {
    PageUrl export = address.at("/v1/export");
    return List.of(
        new Anchor("CSV", export.with("as", "csv").href()),
        new Anchor("JSON Lines", export.with("as", "jsonl").href()));
  }

  private Step step(String facet, FacetCounts.Value value) {
    PageUrl target = address.with("facet", facet + ":" + value.value());
    if (value.selected()) {
      String key = FacetPaths.stepKey(facet, value.value());
      target =
          new PageUrl(
              address.path(), address.parameters().stream().filter(p -> !selects(p, key)).toList());
    }
    return new Step(
        new Anchor(Labels.facetStep(facet, value.value()), target.href()),
        Templates.text((long) value.count()) + (counts.capped() ? "+" : ""),
        value.selected(),
        !value.selected() && value.path().size() > 1);
  }

  private static boolean selects(Parameter parameter, String stepKey) {
    String[] parts = parameter.value().split(":", 2);
    if (!parameter.name().equals("facet") || parts.length < 2) {
      return false;
    }
    String key = FacetPaths.stepKey(parts[0], parts[1]);
    String country = CountryFacet.countryOf(key);
    return key.equals(stepKey)
        || (country != null && CountryFacet.stepKey(country).equals(stepKey));
  }

  private static String label(Parameter parameter) {
    return parameter.name().equals("facet")
        ? parameter.value().replaceFirst(":", ": ")
        : parameter.name() + ": " + parameter.value();
  }

  private static Result result(Adjunct adjunct) {
    String description = adjunct.getDescription();
    Place place = adjunct.getPlaces().isEmpty() ? null : adjunct.getPlaces().get(0);
    String where =
        place == null
            ? ""
            : Labels.join(", ", place.getLocality(), place.getRegion(), place.getCountry());
    return new Result(
        Anchor.record(adjunct),
        Anchor.domain(adjunct.getDomain()),
        adjunct,
        description == null ? "" : Truncation.abbreviate(description, 240),
        Truncation.abbreviate(where, 80));
  }
}
